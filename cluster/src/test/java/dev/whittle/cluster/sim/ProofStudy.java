package dev.whittle.cluster.sim;

import dev.whittle.cluster.job.Ending;
import dev.whittle.cluster.job.Progress;
import dev.whittle.cluster.job.SolveResult;
import dev.whittle.engine.work.Counter;
import dev.whittle.engine.work.Goal;
import dev.whittle.engine.work.Settings;
import dev.whittle.engine.work.Statistics;
import dev.whittle.flatzinc.FlatZinc;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Simulates a free search of a FlatZinc file on a cluster, and prints when it would end. {@code cluster/simulate} runs it. */
public final class ProofStudy {
    static final String HEADER =
            "instance,workers,nodes,seed,status,objective,seconds,work,clausesImported,statesSent,slices";

    private static final String USAGE = """
            usage: simulate FILE.fzn WORKERS NODES SEED [NAME=VALUE ...]
                   simulate plot RESULTS.csv

              cores=N        real threads that run the workers' steps (all cores); the result is the same
              limit=S        gives up after so many simulated seconds (3000)
              slice=S        stops and resumes from a checkpoint every so many simulated seconds
              nanos=N        simulated nanoseconds for a unit of work (16)
              portfolio=A,B  the members, as with whittle solve
              verbose=true   adds each member's counters, on standard error""";

    private static final Set<String> NAMES = Set.of("cores", "limit", "slice", "nanos", "portfolio", "verbose");
    private static final Costs COSTS = new Costs(0, 0, 292_000, 81_000, 5_000, 0);
    private static final int STEPS_PER_TURN = 4;

    private ProofStudy() {}

    public static void main(String[] args) throws IOException {
        try {
            System.out.println(
                    args.length == 2 && args[0].equals("plot")
                            ? SpeedUpPlot.of(Files.readAllLines(Path.of(args[1])))
                            : study(List.of(args)));
        } catch (IllegalArgumentException bad) {
            System.err.println(bad.getMessage() + "\n" + USAGE);
            System.exit(2);
        }
    }

    /** A line under the {@link #HEADER}. */
    static String study(List<String> args) {
        if (args.size() < 4) {
            throw new IllegalArgumentException("too few arguments");
        }
        Path file = Path.of(args.get(0));
        int workers = Integer.parseInt(args.get(1));
        int nodes = Integer.parseInt(args.get(2));
        long seed = Long.parseLong(args.get(3));
        if (nodes < 1 || workers < nodes) {
            throw new IllegalArgumentException("there must be a node, and a worker for each");
        }
        Map<String, String> options = options(args.subList(4, args.size()));
        String members = options.get("portfolio");
        Settings settings = Settings.DEFAULT
                .withFree(true)
                .withSeed(seed)
                .withPortfolio(members == null ? List.of() : List.of(members.split(",", -1)));
        int cores = Integer.parseInt(
                options.getOrDefault("cores", "" + Runtime.getRuntime().availableProcessors()));
        ExecutorService threads = Executors.newFixedThreadPool(cores);
        try {
            long nanos = Long.parseLong(options.getOrDefault("nanos", "16"));
            WorkClock clock = new WorkClock(nanos, STEPS_PER_TURN, cores == 1 ? Runnable::run : threads);
            RealProblem problem = new RealProblem(FlatZinc.read(file).model(), settings, clock);
            String limit = options.getOrDefault("limit", "3000");
            Run run = run(problem, workers, nodes, seed, nanosOf(options.getOrDefault("slice", limit)), nanosOf(limit));
            if (options.containsKey("verbose")) {
                printCounters(run.result().progress().statistics());
            }
            String name =
                    file.getFileName().toString().replaceAll("\\.fzn$", "").replaceAll("[^\\w.]", "-");
            return name + "," + workers + "," + nodes + "," + seed + "," + run;
        } finally {
            threads.shutdownNow();
        }
    }

    /** How a simulated solve has ended, and when. */
    record Run(SolveResult result, long nanos, int slices) {
        @Override
        public String toString() {
            Progress progress = result.progress();
            return String.format(
                    Locale.ROOT,
                    "%s,%s,%.3f,%d,%d,%d,%d",
                    result.status(),
                    progress.objective().isPresent() ? progress.objective().getAsLong() : "",
                    (double) nanos / Timeline.SECOND,
                    progress.statistics().total(Counter.WORK),
                    progress.statistics().total(Counter.CLAUSES_IMPORTED),
                    progress.traffic().statesSent(),
                    slices);
        }
    }

    static Run run(RealProblem problem, int workers, int nodes, long seed, long slice, long limit) {
        Scenario scenario = new Scenario(problem, Goal.BEST, nodes - 1, COSTS, 0, Function::identity);
        Simulation simulation = new Simulation(scenario, new SplittableRandom(seed));
        Timeline timeline = simulation.timeline;
        long searched = 0;
        for (int slices = 1; ; slices++) {
            long start = timeline.now();
            long end = start + Math.min(slice, limit - searched);
            simulation.startCoordinator((workers + nodes - 1) / nodes);
            for (int node = 1; node < nodes; node++) {
                simulation.addWorker((workers + nodes - 1 - node) / nodes);
            }
            simulation.runUntil(() -> simulation.coordinator.isEnding() || timeline.now() >= end);
            searched += timeline.now() - start;
            simulation.coordinator.end(Ending.TIME_LIMIT, timeline.now());
            SolveResult result = simulation.finish();
            if (result.ending() != Ending.TIME_LIMIT || searched >= limit) {
                return new Run(result, searched, slices);
            }
            simulation.saveCheckpoint();
        }
    }

    private static Map<String, String> options(List<String> words) {
        Map<String, String> options = new HashMap<>();
        for (String word : words) {
            String[] parts = word.split("=", 2);
            if (parts.length < 2 || !NAMES.contains(parts[0])) {
                throw new IllegalArgumentException("'" + word + "' is no option");
            }
            options.put(parts[0], parts[1]);
        }
        return options;
    }

    private static long nanosOf(String seconds) {
        long nanos = (long) (Double.parseDouble(seconds) * Timeline.SECOND);
        if (nanos <= 0) {
            throw new IllegalArgumentException("a time must be positive, not " + seconds);
        }
        return nanos;
    }

    private static void printCounters(Statistics statistics) {
        statistics
                .members()
                .forEach((member, counts) -> System.err.println(member + ":"
                        + counts.entrySet().stream()
                                .filter(count -> count.getValue() != 0)
                                .map(count -> " " + count.getKey().label() + "=" + count.getValue())
                                .collect(Collectors.joining())));
    }
}
