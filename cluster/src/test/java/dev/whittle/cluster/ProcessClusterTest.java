package dev.whittle.cluster;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.cluster.delivery.Channel;
import dev.whittle.cluster.job.Address;
import dev.whittle.cluster.job.Listening;
import dev.whittle.cluster.job.NodeProgress;
import dev.whittle.cluster.job.Options;
import dev.whittle.cluster.job.Security;
import dev.whittle.cluster.job.SolveEvent;
import dev.whittle.cluster.job.SolveResult;
import dev.whittle.cluster.job.SolveStatus;
import dev.whittle.cluster.job.Traffic;
import dev.whittle.cluster.testkit.Background;
import dev.whittle.cluster.testkit.Child;
import dev.whittle.cluster.testkit.Loopback;
import dev.whittle.cluster.testkit.Recorder;
import dev.whittle.engine.constraint.linear.Linear;
import dev.whittle.engine.constraint.trap.Trap;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.model.ModelBuilder;
import dev.whittle.engine.testkit.Puzzles;
import dev.whittle.engine.work.Counter;
import dev.whittle.engine.work.Settings;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** A coordinator in this process, with workers in processes of their own on the loopback interface. */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
@DisabledOnOs(OS.WINDOWS)
class ProcessClusterTest {
    private static final int QUEENS = 12;
    private static final int SOLUTIONS = 14_200;

    private final Address address = Loopback.freeAddress();

    @Test
    void twoWorkersShareACountAndThenServeFurtherJobs() throws IOException {
        try (Child first = Child.worker(address, 1);
                Child second = Child.worker(address, 2)) {
            SolveResult count = new Recorder().solve(Puzzles.queens(QUEENS), Recorder.COUNT, waitingFor(2));

            assertEquals(SolveStatus.ALL_SOLUTIONS, count.status());
            assertEquals(SOLUTIONS, count.progress().solutions());
            assertEquals(3, count.progress().nodes().size());
            count.progress()
                    .nodes()
                    .forEach(node -> assertTrue(node.statistics().total(Counter.NODES) > 0, node.name()));
            Traffic traffic = count.progress().traffic();
            assertTrue(
                    traffic.statesSent() >= 2 && traffic.stateBytes() < traffic.wholeStateBytes(), traffic.toString());
            first.awaitLine("LEFT");
            second.awaitLine("LEFT");

            SolveResult best = new Recorder().solve(Puzzles.golomb(8), Settings.DEFAULT.withFree(true), waitingFor(2));
            assertEquals(SolveStatus.OPTIMAL, best.status());
            assertEquals(OptionalLong.of(34), best.progress().objective());
        }
    }

    @Test
    void aWorkerSearchesUnderTheCoordinatorsReductions() throws IOException {
        // Pigeons of which any two can be exchanged, in holes that cannot: without reductions there is no end.
        ModelBuilder builder = new ModelBuilder();
        int[] pigeons = IntStream.range(0, 22)
                .map(i -> builder.variable(IntSet.range(0, 41)))
                .toArray();
        for (int pigeon : pigeons) {
            for (int other = 0; other < pigeon; other++) {
                for (int distance = -1; distance <= 1; distance++) {
                    builder.add(Linear.compare(pigeon, Relation.NOT_EQUAL, other, distance));
                }
            }
        }
        builder.output(pigeons);
        try (Child unused = Child.worker(address, 1)) {
            Recorder recorder = new Recorder();
            SolveResult result =
                    recorder.solve(builder.build(), Settings.DEFAULT.withPortfolio(List.of("tree")), waitingFor(1));
            assertEquals(SolveStatus.UNSATISFIABLE, result.status());
            assertTrue(result.progress().traffic().statesSent() > 0);
            assertEquals(List.of(), recorder.messages(SolveEvent.Kind.NODE_FAILED));
        }
    }

    @Test
    void aCountIsExactThoughItsOnlyWorkerIsKilled() throws IOException {
        try (Child worker = Child.worker(address, 1)) {
            Recorder recorder = new Saboteur(() -> worker.signal("KILL"), () -> {});
            SolveResult result = recorder.solve(Puzzles.queens(QUEENS), Recorder.COUNT, waitingFor(1));

            assertEquals(SolveStatus.ALL_SOLUTIONS, result.status());
            assertEquals(SOLUTIONS, result.progress().solutions());
            assertEquals(1, recorder.messages(SolveEvent.Kind.LOST).size());
        }
    }

    @Test
    void aWorkerThatIsFrozenAndThawedAddsNothingTwiceAndServesAgain() throws IOException {
        try (Child worker = Child.worker(address, 1)) {
            Recorder recorder = new Saboteur(() -> worker.signal("STOP"), () -> worker.signal("CONT"));
            recorder.solve(Puzzles.queens(QUEENS), Recorder.ALL, waitingFor(1));

            recorder.assertEachOnce(SOLUTIONS);
            assertEquals(1, recorder.messages(SolveEvent.Kind.LOST).size());
            assertEquals(
                    92,
                    new Recorder()
                            .solve(Puzzles.queens(8), Recorder.COUNT, waitingFor(1))
                            .progress()
                            .solutions());
        }
    }

    @Test
    void aTerminatedWorkerHandsItsWorkBack() throws IOException {
        try (Child worker = Child.worker(address, 2)) {
            Recorder recorder = new Saboteur(() -> terminate(worker), () -> {});
            recorder.solve(Puzzles.queens(QUEENS), Recorder.ALL, waitingFor(1));

            recorder.assertEachOnce(SOLUTIONS);
            assertEquals(1, recorder.messages(SolveEvent.Kind.LEFT).size());
            assertEquals(List.of(), recorder.messages(SolveEvent.Kind.LOST));
        }
    }

    @Test
    void aWorkerThatRunsOutOfMemoryLosesNothing() throws IOException {
        try (Child worker = new Child(Child.CLASS_PATH, List.of("-D" + Trap.ARMED + "=true"), "worker", address, 1)) {
            Recorder recorder = new Recorder();
            Model model = new Trap(QUEENS - 1, 1, QUEENS, Trap.Crash.EXHAUST_MEMORY).addTo(Puzzles.queens(QUEENS));

            assertEquals(
                    SOLUTIONS,
                    recorder.solve(model, Recorder.COUNT, waitingFor(1))
                            .progress()
                            .solutions());
            assertTrue(worker.awaitLine("NODE_FAILED").contains("out of memory"));
        }
    }

    @Test
    void bothSidesSayThatAWorkerLacksAPropagator(@TempDir Path classes) throws Exception {
        try (Child worker = new Child(classPathWithoutTrap(classes), List.of(), "worker", address, 1)) {
            Recorder recorder = new Recorder();
            Model model = new Trap(0, 0, 0, Trap.Crash.THROW).addTo(Puzzles.queens(8));
            try (Solve solve = new Solve(model, Recorder.COUNT, waitingFor(1), recorder)) {
                CompletableFuture<SolveResult> running = Background.call(solve::run);
                assertTrue(worker.awaitLine("NODE_FAILED").contains("trap.Trap"));
                Background.await(
                        () -> !recorder.messages(SolveEvent.Kind.NODE_FAILED).isEmpty());
                solve.cancel();

                assertEquals(SolveStatus.UNKNOWN, running.join().status());
                assertTrue(recorder.messages(SolveEvent.Kind.NODE_FAILED).get(0).contains("trap.Trap"));
            }
        }
    }

    @Test
    @EnabledIfSystemProperty(named = "whittle.effort", matches = ".*", disabledReason = "it waits for over 20 s")
    void busyCoresEvictNobody() throws Exception {
        int cores = Runtime.getRuntime().availableProcessors();
        try (Child worker = Child.worker(address, 2 * cores)) {
            Recorder recorder = new Recorder();
            try (Solve solve =
                    new Solve(Puzzles.queens(30), Recorder.COUNT, waitingFor(1).withThreads(cores), recorder)) {
                CompletableFuture<SolveResult> running = Background.call(solve::run);
                worker.awaitLine("JOINED");
                // Twice the silence after which a node counts as lost.
                Thread.sleep(
                        Duration.ofNanos(2 * Channel.PATIENCE).toMillis() * Integer.getInteger("whittle.effort", 1));
                List<NodeProgress> nodes = solve.progress().nodes();
                solve.cancel();
                running.join();

                assertEquals(
                        List.of(true, true),
                        nodes.stream().map(NodeProgress::present).toList());
                assertEquals(
                        List.of(),
                        recorder.events.stream()
                                .filter(event -> event.kind().isWarning())
                                .toList());
            }
        }
    }

    private Options waitingFor(int workers) {
        return Options.DEFAULT.withCluster(Listening.on(address, Security.LOOPBACK_ONLY), workers);
    }

    /** The coordinator waits meanwhile, so that it cannot finish first. */
    private static void terminate(Child worker) {
        worker.signal("TERM");
        worker.allLines();
    }

    private static String classPathWithoutTrap(Path copy) throws IOException, URISyntaxException {
        Path original = Path.of(
                Trap.class.getProtectionDomain().getCodeSource().getLocation().toURI());
        try (Stream<Path> files = Files.walk(original)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                if (!file.getParent().endsWith("trap")) {
                    Path target = copy.resolve(original.relativize(file));
                    Files.createDirectories(target.getParent());
                    Files.copy(file, target);
                }
            }
        }
        return Stream.of(Child.CLASS_PATH.split(File.pathSeparator))
                .map(entry -> Path.of(entry).equals(original) ? copy.toString() : entry)
                .collect(Collectors.joining(File.pathSeparator));
    }

    /** Strikes in the middle of a worker's search: when it first hands a part of its work back. */
    private static final class Saboteur extends Recorder {
        private final Runnable strike;
        private final Runnable onLoss;
        private boolean struck;

        Saboteur(Runnable strike, Runnable onLoss) {
            this.strike = strike;
            this.onLoss = onLoss;
        }

        @Override
        public void event(SolveEvent event) {
            super.event(event);
            if (event.kind() == SolveEvent.Kind.HANDED_OVER && event.node().equals(SolveEvent.COORDINATOR) && !struck) {
                struck = true;
                strike.run();
            } else if (event.kind() == SolveEvent.Kind.LOST) {
                onLoss.run();
            }
        }
    }
}
