package dev.whittle.bench.process;

import dev.whittle.bench.campaign.AllowedFlags;
import dev.whittle.bench.campaign.Configuration;
import dev.whittle.bench.campaign.ExternalSolver;
import dev.whittle.bench.campaign.Limits;
import dev.whittle.bench.campaign.SolveMethod;
import dev.whittle.bench.json.JsonFormat;
import dev.whittle.bench.result.ExitReason;
import dev.whittle.bench.result.Measurement;
import dev.whittle.client.ServerEnvironment;
import dev.whittle.cluster.task.Folders;
import dev.whittle.cluster.task.TaskRunner;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs a solver as a child process and measures it: this node's Whittle, or a solver that its operator allows. */
public final class SolverRunner implements TaskRunner {
    /** The heap's part of the memory limit. The JVM needs the rest. */
    private static final double HEAP_SHARE = 0.75;

    private static final Pattern OUT_OF_MEMORY =
            Pattern.compile("(?i)out of memory|OutOfMemoryError|bad_alloc|memory exhausted");

    private final Path launcher;
    private final Duration grace;
    private final String version;
    private final Map<String, ExternalSolver> solvers = new TreeMap<>();
    private @Nullable Map<String, String> host;

    /** A run's measurement, and whether it lost one of the workers that it began with. */
    public record Attempt(Measurement measurement, boolean lostWorker) {}

    /** A solver is told its time limit, and is stopped if it has not obeyed after the grace. */
    public SolverRunner(Path launcher, String version, List<ExternalSolver> allowed, Duration grace) {
        this.grace = grace;
        this.launcher = launcher;
        this.version = version;
        allowed.forEach(solver -> solvers.put(solver.id(), solver));
    }

    @Override
    public Set<String> abilities() {
        Set<String> abilities = new TreeSet<>(solvers.keySet());
        abilities.add(Configuration.WHITTLE);
        return abilities;
    }

    @Override
    public byte[] run(byte[] description, Path folder) throws IOException, InterruptedException {
        return JsonFormat.bytes(run(JsonFormat.read(description, RunRequest.class), folder, List.of())
                .measurement());
    }

    /**
     * This runner for a server's clients, who are not trusted with this machine's files. It takes only FlatZinc, as a
     * MiniZinc model can include any file.
     */
    public TaskRunner forServer() {
        return new TaskRunner() {
            @Override
            public Set<String> abilities() {
                return SolverRunner.this.abilities();
            }

            @Override
            public byte[] run(byte[] description, Path folder) throws IOException, InterruptedException {
                RunRequest request = JsonFormat.read(description, RunRequest.class);
                if (!request.isFlat() || request.configuration().takesCluster()) {
                    throw new IOException("a server runs only one FlatZinc file, on one machine");
                }
                return SolverRunner.this.run(description, folder);
            }
        };
    }

    /**
     * Makes a run on the files in the folder.
     *
     * @param clusterFlags how a whole-cluster run listens; these are the caller's own, and never came over the network
     */
    public Attempt run(RunRequest request, Path folder, List<String> clusterFlags)
            throws IOException, InterruptedException {
        ExternalSolver solver = allowedSolver(request.configuration());
        List<String> files = files(request, folder);
        boolean hidesObjective = solver != null
                && request.method() != SolveMethod.SATISFY
                && files.get(0).endsWith(".fzn");
        String objective = hidesObjective ? FlatObjective.expose(Path.of(files.get(0))) : null;
        Map<String, String> environment = environment(solver);
        try (CoreReservation cores =
                CoreReservation.reserve(request.configuration().threads())) {
            List<String> words = new ArrayList<>(cores.prefix());
            if (HostInfo.has("setpriv")) {
                // A run must not keep its cores busy after its worker has been killed.
                Collections.addAll(words, "setpriv", "--pdeathsig", "TERM");
            }
            words.addAll(solver == null ? whittle(request, clusterFlags) : other(request, solver));
            words.addAll(request.configuration().flags());
            words.addAll(files);
            String started = Instant.now().truncatedTo(ChronoUnit.MILLIS).toString();
            RunClock clock = new RunClock();
            CpuMeter cpu = new CpuMeter(cores.numbers());
            SolverOutputParser parser = new SolverOutputParser(request, clock, objective);
            ProcessMonitor.ProcessEnd end =
                    ProcessMonitor.run(command(words, request, folder), clock, cpu, enforced(request), parser::accept);
            // A whole-cluster run is timed up to its result, without the shutdown of the cluster.
            double seconds = request.configuration().takesCluster()
                    ? Math.min(end.seconds(), parser.resultSeconds())
                    : end.seconds();
            ExitReason exit = exit(request, end, parser, seconds);
            Measurement measurement = new Measurement(
                    parser.findings(),
                    exit,
                    started,
                    seconds,
                    cpu.usage(),
                    end.peakBytes(),
                    parser.threads(),
                    cores.numbers(),
                    exit.isFault() ? withoutFolder(faultMessage(end, parser), folder) : "",
                    environment);
            return new Attempt(measurement, parser.hasLostWorker());
        }
    }

    /** Null stands for Whittle. */
    private @Nullable ExternalSolver allowedSolver(Configuration configuration) throws IOException {
        ExternalSolver solver = solvers.get(configuration.solver());
        if (solver == null && !configuration.solver().equals(Configuration.WHITTLE)) {
            throw new IOException("this node's operator has not allowed the solver " + configuration.solver());
        }
        try {
            AllowedFlags.check(configuration.flags(), solver);
        } catch (IllegalArgumentException e) {
            throw new IOException(e.getMessage(), e);
        }
        return solver;
    }

    /** Only models and data: MiniZinc would take options, and so a program, from a file of another kind. */
    private static List<String> files(RunRequest request, Path folder) throws IOException {
        List<String> files = new ArrayList<>();
        for (String operand : request.operands()) {
            if (!operand.matches("(?s).*\\.(fzn|mzn|dzn|json)")) {
                throw new IOException("'" + operand + "' is neither a model nor data");
            }
            files.add(Folders.inside(folder, operand).toString());
        }
        if (!request.parameters().isEmpty()) {
            files.add(Files.writeString(Files.createTempFile(folder, "parameters", ".dzn"), request.parameters())
                    .toString());
        }
        return files;
    }

    private List<String> whittle(RunRequest request, List<String> clusterFlags) throws IOException {
        if (!Files.isExecutable(launcher)) {
            throw new IOException("cannot start " + launcher);
        }
        List<String> words = new ArrayList<>(List.of(launcher.toString(), "solve", "--json", "-i"));
        Collections.addAll(words, "-p", "" + request.configuration().threads(), "-r", "" + request.seed());
        words.addAll(
                request.configuration().takesCluster() ? clusterFlags : List.of("-t", "" + request.milliseconds()));
        return words;
    }

    private static List<String> other(RunRequest request, ExternalSolver solver) {
        List<String> words = new ArrayList<>(List.of("minizinc", "--solver", solver.selector(), "--json-stream"));
        Collections.addAll(
                words,
                "--output-mode",
                "json",
                "--output-objective",
                "-s",
                "--time-limit",
                "" + request.milliseconds());
        if (request.method() != SolveMethod.SATISFY) {
            words.add(solver.standardFlags().contains("-a") ? "-a" : "-i");
        }
        if (solver.standardFlags().contains("-p")) {
            Collections.addAll(words, "-p", "" + request.configuration().threads());
        }
        if (solver.standardFlags().contains("-r")) {
            Collections.addAll(words, "-r", "" + request.seed());
        }
        return words;
    }

    private static ProcessBuilder command(List<String> words, RunRequest request, Path folder) {
        ProcessBuilder command = new ProcessBuilder(words).directory(folder.toFile());
        // A run is timed on this machine.
        command.environment().remove(ServerEnvironment.VARIABLE);
        if (request.limits().memoryBytes() > 0) {
            long heap = (long) (HEAP_SHARE * request.limits().memoryBytes()) >> 10;
            command.environment().merge("WHITTLE_OPTS", "-Xmx" + heap + "k", (own, limit) -> own + " " + limit);
        }
        return command;
    }

    /** A whole-cluster run cannot be told its limit, as it does not know how long it will wait for workers. */
    private Limits enforced(RunRequest request) {
        double extra = request.configuration().takesCluster() ? 0 : grace.toMillis() / 1e3;
        return new Limits(request.limits().seconds() + extra, request.limits().memoryBytes());
    }

    private static ExitReason exit(
            RunRequest request, ProcessMonitor.ProcessEnd end, SolverOutputParser parser, double seconds) {
        boolean late = parser.isOutOfTime() || seconds >= request.limits().seconds();
        ExitReason regular = late ? ExitReason.TIME_LIMIT : ExitReason.NORMAL;
        if (end.exceededLimit() == ProcessMonitor.ExceededLimit.MEMORY) {
            return ExitReason.OUT_OF_MEMORY;
        }
        if (end.exceededLimit() == ProcessMonitor.ExceededLimit.TIME) {
            return request.configuration().takesCluster() ? regular : ExitReason.HUNG;
        }
        if (end.exitCode() != 0 || !parser.error().isEmpty()) {
            return OUT_OF_MEMORY.matcher(faultMessage(end, parser)).find()
                    ? ExitReason.OUT_OF_MEMORY
                    : ExitReason.CRASHED;
        }
        return regular;
    }

    private static String faultMessage(ProcessMonitor.ProcessEnd end, SolverOutputParser parser) {
        String cause = switch (end.exceededLimit()) {
            case NONE -> "exit code " + end.exitCode();
            case TIME -> "stopped after " + end.seconds() + " s";
            case MEMORY -> "stopped at " + (end.peakBytes() >> 20) + " MiB";
        };
        return Stream.of(cause, parser.error(), end.errors())
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining("\n"));
    }

    /** The run's folder is soon gone. Without it, a message names files as the campaign does. */
    private static String withoutFolder(String message, Path folder) throws IOException {
        return message.replace(folder.toRealPath() + File.separator, "")
                .replace(folder.toAbsolutePath() + File.separator, "");
    }

    private synchronized Map<String, String> environment(@Nullable ExternalSolver solver) {
        if (host == null) {
            host = HostInfo.describe();
        }
        Map<String, String> environment = new LinkedHashMap<>(host);
        environment.put("whittle", version);
        environment.put("solver", solver == null ? "Whittle " + version : solver.id() + " " + solver.version());
        return environment;
    }
}
