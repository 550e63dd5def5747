package dev.whittle.cluster.testkit;

import dev.whittle.cluster.Solve;
import dev.whittle.cluster.WorkerProcess;
import dev.whittle.cluster.job.Address;
import dev.whittle.cluster.job.Checkpointing;
import dev.whittle.cluster.job.Joining;
import dev.whittle.cluster.job.Listener;
import dev.whittle.cluster.job.Options;
import dev.whittle.cluster.job.Security;
import dev.whittle.cluster.job.SolveEvent;
import dev.whittle.cluster.job.SolveResult;
import dev.whittle.engine.constraint.trap.Trap;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.testkit.Puzzles;
import dev.whittle.engine.work.Settings;
import dev.whittle.engine.work.Solution;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;

/** The programs that tests run as processes. Events go to standard output, with their kind in front. */
public final class Mains {
    private Mains() {}

    public static void main(String[] arguments) {
        switch (arguments[0]) {
            case "worker" -> work(Address.parse(arguments[1]), Integer.parseInt(arguments[2]));
            case "enumerate" -> enumerate(Integer.parseInt(arguments[1]), Path.of(arguments[2]));
            case "exhaust" -> exhaust();
            case "count" ->
                System.out.println(new Recorder()
                        .solve(
                                Puzzles.queens(9),
                                Recorder.COUNT,
                                Options.DEFAULT.withThreads(2).withHeadStart(Duration.ofDays(1)))
                        .status());
            default -> throw new IllegalArgumentException(arguments[0]);
        }
    }

    private static void work(Address coordinator, int threads) {
        WorkerProcess worker =
                new WorkerProcess(Joining.to(coordinator, Security.LOOPBACK_ONLY), threads, Mains::print);
        Runtime.getRuntime().addShutdownHook(new Thread(worker::drain));
        Thread watchdog = new Thread(Mains::haltWithTheTest);
        watchdog.setDaemon(true);
        watchdog.start();
        worker.run();
    }

    /** A worker must not outlive the test, whose end closes its input. */
    private static void haltWithTheTest() {
        try {
            System.in.transferTo(OutputStream.nullOutputStream());
        } catch (IOException closed) {
            throw new UncheckedIOException(closed);
        } finally {
            Runtime.getRuntime().halt(1);
        }
    }

    private static void enumerate(int queens, Path checkpoint) {
        Listener printer = new Listener() {
            @Override
            public void solutions(List<Solution> solutions) {
                solutions.forEach(solution -> System.out.println(Arrays.toString(solution.values())));
            }

            @Override
            public void event(SolveEvent event) {
                print(event);
            }
        };
        Options options =
                Options.DEFAULT.withThreads(2).withCheckpointing(Checkpointing.to(checkpoint, Duration.ofMillis(50)));
        try (Solve solve = new Solve(Puzzles.queens(queens), Recorder.ALL, options, printer)) {
            solve.run();
        }
    }

    private static void exhaust() {
        Model ruler = Puzzles.golomb(8);
        Model model = new Trap(ruler.objective().variable(), 34, 34, Trap.Crash.EXHAUST_MEMORY).addTo(ruler);
        SolveResult result = new Recorder().solve(model, Settings.DEFAULT, Options.DEFAULT.withThreads(2));
        System.out.println("RESULT " + result.status() + " " + result.ending() + " "
                + result.progress().objective().isPresent() + " "
                + result.failure().getMessage());
    }

    private static void print(SolveEvent event) {
        System.out.println(event.kind() + " " + event.message());
    }
}
