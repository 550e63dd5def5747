package dev.whittle.bench.process;

import dev.whittle.bench.campaign.Configuration;
import dev.whittle.bench.campaign.Flags;
import dev.whittle.bench.campaign.Limits;
import dev.whittle.bench.campaign.Method;
import dev.whittle.bench.campaign.Solver;
import dev.whittle.bench.json.JsonFormat;
import dev.whittle.bench.result.Exit;
import dev.whittle.bench.result.Measurement;
import dev.whittle.cluster.task.Folders;
import dev.whittle.cluster.task.TaskRunner;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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

/** Makes runs on this node: with its own Whittle, or with another solver that its operator has allowed. */
public final class Runner implements TaskRunner {
    /** A solver is told its time limit, and has this much longer to obey it. */
    private static final double GRACE_SECONDS = 5;

    /** The heap's part of the memory limit. The JVM needs the rest. */
    private static final double HEAP_SHARE = 0.75;

    private static final Pattern OUT_OF_MEMORY =
            Pattern.compile("(?i)out of memory|OutOfMemoryError|bad_alloc|memory exhausted");

    private final Path launcher;
    private final String version;
    private final Map<String, Solver> solvers = new TreeMap<>();
    private @Nullable Map<String, String> host;

    /** A run's measurement, and whether it lost one of the workers that it began with. */
    public record Outcome(Measurement measurement, boolean lostWorker) {}

    public Runner(Path launcher, String version, List<Solver> allowed) {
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
        return JsonFormat.bytes(run(JsonFormat.read(description, Order.class), folder, List.of())
                .measurement());
    }

    /**
     * Makes a run on the files in the folder.
     *
     * @param clusterFlags how a whole-cluster run listens; these are the caller's own, and never came over the network
     */
    public Outcome run(Order order, Path folder, List<String> clusterFlags) throws IOException, InterruptedException {
        Solver solver = allowedSolver(order.configuration());
        List<String> files = files(order, folder);
        boolean hidesObjective = solver != null
                && order.method() != Method.SATISFY
                && files.get(0).endsWith(".fzn");
        String objective = hidesObjective ? FlatObjective.expose(Path.of(files.get(0))) : null;
        Map<String, String> environment = environment(solver);
        try (Cores cores = Cores.reserve(order.configuration().threads())) {
            List<String> words = new ArrayList<>(cores.prefix());
            if (Host.has("setpriv")) {
                // A run must not keep its cores busy after its worker has been killed.
                Collections.addAll(words, "setpriv", "--pdeathsig", "TERM");
            }
            words.addAll(solver == null ? whittle(order, clusterFlags) : other(order, solver));
            words.addAll(order.configuration().flags());
            words.addAll(files);
            String started = Instant.now().truncatedTo(ChronoUnit.MILLIS).toString();
            Stopwatch clock = new Stopwatch();
            CpuMeter cpu = new CpuMeter(cores.numbers());
            Transcript transcript = new Transcript(order, clock, objective);
            Supervisor.Ending ending =
                    Supervisor.run(command(words, order, folder), clock, cpu, enforced(order), transcript::accept);
            // Taking leave of workers is no more part of a whole-cluster run than waiting for them.
            double seconds = order.configuration().takesCluster()
                    ? Math.min(ending.seconds(), transcript.resultSeconds())
                    : ending.seconds();
            Exit exit = exit(order, ending, transcript, seconds);
            Measurement measurement = new Measurement(
                    transcript.findings(),
                    exit,
                    started,
                    seconds,
                    cpu.usage(),
                    ending.peakBytes(),
                    transcript.threads(),
                    cores.numbers(),
                    exit.isFault() ? withoutFolder(complaint(ending, transcript), folder) : "",
                    environment);
            return new Outcome(measurement, transcript.hasLostWorker());
        }
    }

    /** Null stands for Whittle. */
    private @Nullable Solver allowedSolver(Configuration configuration) throws IOException {
        Solver solver = solvers.get(configuration.solver());
        if (solver == null && !configuration.solver().equals(Configuration.WHITTLE)) {
            throw new IOException("this node's operator has not allowed the solver " + configuration.solver());
        }
        try {
            Flags.check(configuration.flags(), solver);
        } catch (IllegalArgumentException e) {
            throw new IOException(e.getMessage(), e);
        }
        return solver;
    }

    /** Only models and data: MiniZinc would take options, and so a program, from a file of another kind. */
    private static List<String> files(Order order, Path folder) throws IOException {
        List<String> files = new ArrayList<>();
        for (String operand : order.operands()) {
            if (!operand.matches("(?s).*\\.(fzn|mzn|dzn|json)")) {
                throw new IOException("'" + operand + "' is neither a model nor data");
            }
            files.add(Folders.inside(folder, operand).toString());
        }
        if (!order.parameters().isEmpty()) {
            files.add(Files.writeString(Files.createTempFile(folder, "parameters", ".dzn"), order.parameters())
                    .toString());
        }
        return files;
    }

    private List<String> whittle(Order order, List<String> clusterFlags) throws IOException {
        if (!Files.isExecutable(launcher)) {
            throw new IOException("cannot start " + launcher);
        }
        List<String> words = new ArrayList<>(List.of(launcher.toString(), "solve", "--json", "-i"));
        Collections.addAll(words, "-p", "" + order.configuration().threads(), "-r", "" + order.seed());
        words.addAll(order.configuration().takesCluster() ? clusterFlags : List.of("-t", "" + order.milliseconds()));
        return words;
    }

    private static List<String> other(Order order, Solver solver) {
        List<String> words = new ArrayList<>(List.of("minizinc", "--solver", solver.selector(), "--json-stream"));
        Collections.addAll(
                words, "--output-mode", "json", "--output-objective", "-s", "--time-limit", "" + order.milliseconds());
        if (order.method() != Method.SATISFY) {
            words.add(solver.standardFlags().contains("-a") ? "-a" : "-i");
        }
        if (solver.standardFlags().contains("-p")) {
            Collections.addAll(words, "-p", "" + order.configuration().threads());
        }
        if (solver.standardFlags().contains("-r")) {
            Collections.addAll(words, "-r", "" + order.seed());
        }
        return words;
    }

    private static ProcessBuilder command(List<String> words, Order order, Path folder) {
        ProcessBuilder command = new ProcessBuilder(words).directory(folder.toFile());
        if (order.limits().memoryBytes() > 0) {
            long heap = (long) (HEAP_SHARE * order.limits().memoryBytes()) >> 10;
            command.environment().merge("WHITTLE_OPTS", "-Xmx" + heap + "k", (own, limit) -> own + " " + limit);
        }
        return command;
    }

    /** A whole-cluster run cannot be told its limit, as it does not know how long it will wait for workers. */
    private static Limits enforced(Order order) {
        double grace = order.configuration().takesCluster() ? 0 : GRACE_SECONDS;
        return new Limits(order.limits().seconds() + grace, order.limits().memoryBytes());
    }

    private static Exit exit(Order order, Supervisor.Ending ending, Transcript transcript, double seconds) {
        boolean late = transcript.isOutOfTime() || seconds >= order.limits().seconds();
        Exit orderly = late ? Exit.TIME_LIMIT : Exit.NORMAL;
        if (ending.breach() == Supervisor.Breach.MEMORY) {
            return Exit.OUT_OF_MEMORY;
        }
        if (ending.breach() == Supervisor.Breach.TIME) {
            return order.configuration().takesCluster() ? orderly : Exit.HUNG;
        }
        if (ending.exitCode() != 0 || !transcript.error().isEmpty()) {
            return OUT_OF_MEMORY.matcher(complaint(ending, transcript)).find() ? Exit.OUT_OF_MEMORY : Exit.CRASHED;
        }
        return orderly;
    }

    private static String complaint(Supervisor.Ending ending, Transcript transcript) {
        String cause = switch (ending.breach()) {
            case NONE -> "exit code " + ending.exitCode();
            case TIME -> "stopped after " + ending.seconds() + " s";
            case MEMORY -> "stopped at " + (ending.peakBytes() >> 20) + " MiB";
        };
        return Stream.of(cause, transcript.error(), ending.errors())
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining("\n"));
    }

    /** The run's folder is soon gone. Without it, a message names files as the campaign does. */
    private static String withoutFolder(String message, Path folder) throws IOException {
        return message.replace(folder.toRealPath() + File.separator, "")
                .replace(folder.toAbsolutePath() + File.separator, "");
    }

    private synchronized Map<String, String> environment(@Nullable Solver solver) {
        if (host == null) {
            host = Host.describe();
        }
        Map<String, String> environment = new LinkedHashMap<>(host);
        environment.put("whittle", version);
        environment.put("solver", solver == null ? "Whittle " + version : solver.id() + " " + solver.version());
        return environment;
    }
}
