package dev.whittle.cluster;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.cluster.job.Ending;
import dev.whittle.cluster.job.Listener;
import dev.whittle.cluster.job.Options;
import dev.whittle.cluster.job.Progress;
import dev.whittle.cluster.job.SolveEvent;
import dev.whittle.cluster.job.SolveResult;
import dev.whittle.cluster.job.SolveStatus;
import dev.whittle.cluster.job.Traffic;
import dev.whittle.cluster.testkit.Background;
import dev.whittle.cluster.testkit.Child;
import dev.whittle.cluster.testkit.Recorder;
import dev.whittle.engine.constraint.trap.Gate;
import dev.whittle.engine.constraint.trap.Trap;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.model.ModelBuilder;
import dev.whittle.engine.testkit.BruteForce;
import dev.whittle.engine.testkit.Puzzles;
import dev.whittle.engine.testkit.RandomModels;
import dev.whittle.engine.work.Goal;
import dev.whittle.engine.work.Settings;
import dev.whittle.engine.work.Solution;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class LocalSolveTest {
    /** Starts the actors at once, so that they take over at any point of a short search. */
    private static final Options AT_ONCE = Options.DEFAULT.withHeadStart(Duration.ZERO);

    private final Recorder recorder = new Recorder();

    @AfterEach
    void noThreadIsLeft() throws InterruptedException {
        Background.await(() -> Background.solverThreads().isEmpty());
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 7})
    void countsListsAndOptimizesOnAnyNumberOfThreads(int threads) {
        Options options = AT_ONCE.withThreads(threads);

        SolveResult counted = recorder.solve(Puzzles.queens(10), Recorder.COUNT, options);
        assertEquals(SolveStatus.ALL_SOLUTIONS, counted.status());
        assertEquals(724, counted.progress().solutions());
        assertEquals(1, counted.progress().finished());
        assertEquals(Traffic.NONE, counted.progress().traffic());

        recorder.solve(Puzzles.queens(10), Recorder.ALL, options);
        recorder.assertEachOnce(724);

        for (Settings settings : List.of(Settings.DEFAULT, Settings.DEFAULT.withFree(true))) {
            SolveResult shortest = recorder.solve(Puzzles.golomb(7), settings, options);
            assertEquals(SolveStatus.OPTIMAL, shortest.status());
            assertEquals(OptionalLong.of(25), shortest.progress().objective());
            assertEquals(OptionalLong.of(25), shortest.progress().bound());
        }
    }

    @Test
    void actorsSplitALongSearchAmongAllThreadsAndLeaveNoneBehind() throws InterruptedException {
        try (Solve solve = new Solve(Puzzles.queens(30), Recorder.COUNT, Options.DEFAULT.withThreads(3), recorder)) {
            CompletableFuture<SolveResult> running = Background.call(solve::run);
            Background.await(() -> solve.progress().nodes().stream().anyMatch(node -> node.busyThreads() == 3));
            List<String> threads =
                    Background.solverThreads().stream().map(Thread::getName).toList();
            solve.cancel();
            assertEquals(Ending.CANCELLED, running.join().ending());
            assertEquals(
                    4,
                    threads.stream().filter(name -> name.contains("own-thread")).count(),
                    threads.toString());
            assertFalse(threads.contains("whittle-search"));
        }
        assertEquals(List.of(), Background.solverThreads());
    }

    @Test
    void theListenerIsCalledOnTheCallersThreadAfterTheActorsHaveTakenOver() {
        Thread caller = Thread.currentThread();
        Recorder checking = new Recorder() {
            @Override
            public void solutions(List<Solution> found) {
                assertSame(caller, Thread.currentThread());
                if (Stream.of(caller.getStackTrace())
                        .anyMatch(frame -> frame.getClassName().startsWith("akka."))) {
                    caller.interrupt();
                }
            }
        };
        SolveResult result = checking.solve(Puzzles.queens(18), Recorder.ALL, AT_ONCE.withThreads(2));
        assertTrue(Thread.interrupted());
        assertEquals(Ending.CANCELLED, result.ending());
    }

    @Test
    void anExceptionFromTheListenerReachesTheCallerThroughTheActors() {
        Recorder broken = new Recorder() {
            @Override
            public void solutions(List<Solution> found) {
                if (Stream.of(new Throwable().getStackTrace())
                        .anyMatch(frame -> frame.getClassName().startsWith("akka."))) {
                    throw new UncheckedIOException(new IOException("broken pipe"));
                }
            }
        };
        assertThrows(
                UncheckedIOException.class,
                () -> broken.solve(Puzzles.queens(18), Recorder.ALL, AT_ONCE.withThreads(2)));
    }

    @Test
    void aSolveThatEndsWithinTheHeadStartIsNeverSplit() {
        Options alone = Options.DEFAULT.withThreads(4).withHeadStart(Duration.ofDays(1));
        Progress progress =
                recorder.solve(Puzzles.queens(10), Recorder.COUNT, alone).progress();
        Progress single = recorder.solve(Puzzles.queens(10), Recorder.COUNT, Options.DEFAULT)
                .progress();

        assertEquals(724, progress.solutions());
        assertEquals(single.statistics(), progress.statistics());
    }

    @Test
    void agreesWithBruteForceOnRandomModels() {
        for (int seed = 0; seed < 100 * Integer.getInteger("whittle.effort", 1); seed++) {
            Options options = AT_ONCE.withThreads(1 + seed % 4);
            Settings settings = Settings.DEFAULT.withFree(seed % 3 == 0).withSeed(seed);
            Model satisfaction = RandomModels.satisfaction(seed);
            SolveResult counted = recorder.solve(satisfaction, settings.withGoal(Goal.COUNT), options);
            assertEquals(
                    BruteForce.outputs(satisfaction).size(), counted.progress().solutions(), "seed " + seed);

            Model optimization = RandomModels.optimization(seed);
            OptionalLong optimum = BruteForce.optimum(optimization);
            SolveResult best = recorder.solve(optimization, settings, options);
            assertEquals(optimum, best.progress().objective(), "seed " + seed);
            assertEquals(
                    optimum.isPresent() ? SolveStatus.OPTIMAL : SolveStatus.UNSATISFIABLE,
                    best.status(),
                    "seed " + seed);
        }
    }

    @Test
    void givesOneSolutionOfASatisfactionProblemOrProvesThatThereIsNone() {
        Options options = AT_ONCE.withThreads(4);
        SolveResult result = recorder.solve(Puzzles.queens(20), Settings.DEFAULT, options);

        recorder.assertEachOnce(1);
        assertEquals(SolveStatus.SATISFIED, result.status());
        assertEquals(Ending.FINISHED, result.ending());
        assertEquals(
                SolveStatus.UNSATISFIABLE,
                recorder.solve(Puzzles.queens(3), Settings.DEFAULT, options).status());
    }

    @Test
    void oneThreadWithASeedRepeatsItself() {
        Settings settings = Settings.DEFAULT.withFree(true).withSeed(7);
        SolveResult first = recorder.solve(Puzzles.golomb(8), settings, Options.DEFAULT);
        Recorder again = new Recorder();
        SolveResult second = again.solve(Puzzles.golomb(8), settings, Options.DEFAULT);

        assertEquals(recorder.solutions, again.solutions);
        assertEquals(first.progress().statistics(), second.progress().statistics());
    }

    @Test
    void stopsAtTheSolutionLimitAndClaimsNothing() {
        SolveResult result = recorder.solve(
                Puzzles.queens(8), Recorder.ALL, AT_ONCE.withThreads(3).withSolutionLimit(92));

        recorder.assertEachOnce(92);
        assertEquals(SolveStatus.SATISFIED, result.status());
        assertEquals(Ending.SOLUTION_LIMIT, result.ending());
    }

    @Test
    void stopsAtTheTimeLimit() {
        Options options = AT_ONCE.withThreads(2).withTimeLimit(Duration.ofMillis(100));

        assertEquals(
                Ending.TIME_LIMIT,
                recorder.solve(Puzzles.queens(30), Recorder.COUNT, options).ending());
    }

    @Test
    void cancellingGivesTheBestSolutionSoFar() throws InterruptedException {
        try (Solve solve = new Solve(Puzzles.golomb(16), Settings.DEFAULT, AT_ONCE.withThreads(2), recorder)) {
            CompletableFuture<SolveResult> running = Background.call(solve::run);
            Background.await(() -> solve.progress().incumbent() != null);
            solve.cancel();
            SolveResult result = running.join();

            assertEquals(Ending.CANCELLED, result.ending());
            assertEquals(SolveStatus.SATISFIED, result.status());
            List<Long> best = LongStream.of(result.progress().incumbent().values())
                    .boxed()
                    .toList();
            assertEquals(recorder.solutions.get(recorder.solutions.size() - 1), best);
            assertEquals(SolveEvent.COORDINATOR, result.progress().foundBy());
        }
    }

    @Test
    void cancellingDoesNotWaitForTheCompilationButClosingDoes() throws InterruptedException {
        Model queens = Puzzles.queens(4);
        Model model = new Model(queens.domains(), List.of(new Gate()), queens.outputs(), null, queens.search());
        Solve solve = new Solve(model, Settings.DEFAULT, Options.DEFAULT, recorder);
        Thread closer = new Thread(solve::close);
        Gate.KEY.acquire();
        try {
            CompletableFuture<SolveResult> running = Background.call(solve::run);
            Background.await(Gate.KEY::hasQueuedThreads);
            solve.cancel();
            assertEquals(Ending.CANCELLED, running.join().ending());
            solve.dismissWorkers();

            closer.start();
            Background.await(() -> !closer.isAlive() || closer.getState() == Thread.State.WAITING);
            assertTrue(closer.isAlive());
        } finally {
            Gate.KEY.release();
        }
        closer.join();
        assertTrue(solve.problem().isPresent());
    }

    @Test
    void anInterruptCancelsAndIsKept() {
        Thread.currentThread().interrupt();
        SolveResult result = recorder.solve(Puzzles.queens(30), Recorder.COUNT, Options.DEFAULT);

        assertTrue(Thread.interrupted());
        assertEquals(Ending.CANCELLED, result.ending());
    }

    @Test
    void aSlowListenerHoldsUpTheSearch() throws InterruptedException {
        ModelBuilder builder = new ModelBuilder();
        IntStream.range(0, 40).forEach(bit -> builder.output(builder.variable(IntSet.range(0, 1))));
        Semaphore reader = new Semaphore(0);
        Listener slow = new Listener() {
            @Override
            public void solutions(List<Solution> solutions) {
                reader.acquireUninterruptibly();
            }
        };
        try (Solve solve = new Solve(builder.build(), Recorder.ALL, AT_ONCE.withThreads(2), slow)) {
            CompletableFuture<SolveResult> running = Background.call(solve::run);
            Background.await(() -> reader.hasQueuedThreads() && searchThreadsWait());
            solve.cancel();
            reader.release(1_000);

            assertTrue(running.join().progress().solutions() < 100_000);
        }
    }

    @Test
    void aFaultInAPropagatorProvesNothing() {
        Model model = new Trap(0, 5, 5, Trap.Crash.THROW).addTo(Puzzles.queens(8));
        SolveResult result = recorder.solve(model, Recorder.COUNT, AT_ONCE.withThreads(3));

        assertEquals(Ending.FAILED, result.ending());
        assertNotEquals(SolveStatus.ALL_SOLUTIONS, result.status());
        assertNotEquals(SolveStatus.UNSATISFIABLE, result.status());
        assertTrue(result.failure().getMessage().contains("the trap has sprung"));
        assertInstanceOf(IllegalStateException.class, result.failure().getCause());
    }

    @Test
    void runningOutOfMemoryStillGivesTheBestSolution() throws IOException {
        try (Child child = new Child(Child.CLASS_PATH, List.of("-D" + Trap.ARMED + "=true"), "exhaust")) {
            assertEquals("RESULT SATISFIED FAILED true the search ran out of memory", child.awaitLine("RESULT"));
        }
    }

    @Test
    void anExceptionFromTheListenerOrAnUnknownMemberReachesTheCaller() {
        Recorder broken = new Recorder() {
            @Override
            public void solutions(List<Solution> found) {
                throw new UncheckedIOException(new IOException("broken pipe"));
            }
        };
        assertThrows(UncheckedIOException.class, () -> broken.solve(Puzzles.queens(20), Recorder.ALL, Options.DEFAULT));
        Settings unknown = Settings.DEFAULT.withPortfolio(List.of("nobody"));
        assertThrows(IllegalArgumentException.class, () -> recorder.solve(Puzzles.queens(8), unknown, Options.DEFAULT));
    }

    @Test
    void severalSolvesRunAtOnce() {
        List<CompletableFuture<SolveResult>> solves = IntStream.of(8, 9, 10)
                .mapToObj(size -> Background.call(
                        () -> new Recorder().solve(Puzzles.queens(size), Recorder.COUNT, AT_ONCE.withThreads(2))))
                .toList();

        assertEquals(
                List.of(92L, 352L, 724L),
                solves.stream()
                        .map(solve -> solve.join().progress().solutions())
                        .toList());
    }

    @Test
    void loadsNeitherAkkaNorKryo() throws IOException {
        try (Child child = new Child(Child.CLASS_PATH, List.of("-verbose:class"), "count")) {
            List<String> lines = child.allLines();

            assertTrue(lines.contains("ALL_SOLUTIONS"));
            assertEquals(
                    List.of(),
                    lines.stream()
                            .filter(line -> line.matches(".*] (akka|scala|com\\.esotericsoftware|org\\.slf4j)\\..*"))
                            .toList());
        }
    }

    private static boolean searchThreadsWait() {
        return Background.solverThreads().stream()
                .filter(thread -> thread.getName().matches("whittle-search|.*own-thread.*"))
                .allMatch(thread -> thread.getState() == Thread.State.WAITING);
    }
}
