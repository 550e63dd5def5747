package dev.whittle.api;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.cluster.BackgroundTask;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class SolverTest {
    private final Set<Thread> before = Thread.getAllStackTraces().keySet();

    @AfterEach
    void noThreadIsLeft() {
        assertEquals(List.of(), newThreads());
    }

    private List<String> newThreads() {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> !before.contains(thread) && !thread.getName().startsWith("junit"))
                .map(Thread::getName)
                .toList();
    }

    @Test
    void oneSolverServesSeveralThreadsAtOnce() {
        Solver solver = Models.queens(7).solver().threads(2);
        List<Long> counts = new CopyOnWriteArrayList<>();
        List<BackgroundTask> solves = IntStream.range(0, 6)
                .mapToObj(i -> BackgroundTask.start(
                        "solve",
                        () -> counts.add(
                                i % 2 == 0
                                        ? solver.count().count()
                                        : solver.solutions().count())))
                .toList();
        solves.forEach(BackgroundTask::join);
        assertEquals(Collections.nCopies(6, 40L), counts);
    }

    @Test
    void aSolverKeepsTheModelAsItWas() {
        Model model = new Model();
        IntVar x = model.intVar("x", 0, 9);
        Solver early = model.solver();
        model.post(x.gt(9));
        assertEquals(10, early.count().count());
        assertEquals(Status.UNSATISFIABLE, model.solver().solve().status());
        assertEquals(1, new Model().solver().count().count());
    }

    @Test
    void anOptimisationFollowsItsSearchAndShowsEachImprovement() {
        Model model = new Model();
        IntVar x = model.intVar("x", 0, 3);
        model.minimize(x.times(10));
        model.search(Search.on(x).trying(Search.Value.MAX));
        List<Long> seen = new ArrayList<>();
        Result result = model.solver()
                .threads(1)
                .onSolution(solution -> seen.add(solution.value(x)))
                .solve();
        assertEquals(List.of(3L, 2L, 1L, 0L), seen);
        assertEquals(Status.OPTIMAL, result.status());
        assertEquals(OptionalLong.of(0), result.statistics().bound());
        assertEquals(4, model.solver().count().count(), "counting ignores the objective");
    }

    @Test
    void aGapLimitStopsAtTheSameStepEachTimeAndClaimsNoOptimum() {
        Model model = new Model();
        IntVar x = model.intVar("x", 0, 100);
        model.maximize(x);
        model.search(Search.on(x).trying(Search.Value.MIN));
        Solver solver = model.solver().threads(1);
        for (Solver limited :
                List.of(solver.gap(0.25).absoluteGap(3), solver.absoluteGap(25).gap(0.03))) {
            Result result = limited.solve();
            assertEquals(Status.SATISFIED, result.status());
            assertEquals(75, result.solution().orElseThrow().value(x));
            assertEquals(OptionalLong.of(100), result.statistics().bound());
        }
        assertEquals(Status.OPTIMAL, solver.gap(0.001).solve().status());
        assertEquals(101, solver.gap(1).count().count());
        assertThrows(IllegalArgumentException.class, () -> solver.gap(5));
    }

    @Test
    void everyChoiceOfSearchFindsAllSolutions() {
        for (Search.Variable variable : Search.Variable.values()) {
            for (Search.Value value : Search.Value.values()) {
                Model model = new Model();
                IntVar[] x = model.intVars("x", 3, 0, 3);
                model.post(Constraints.allDifferent(x));
                model.search(Search.on(x[0].plus(x[1]), x[2]).choosing(variable).trying(value));
                assertEquals(24, model.solver().threads(1).count().count(), variable + " " + value);
            }
        }
    }

    @Test
    void boundsAreKnownBeforeASolveAndAGridsValuesAfterIt() {
        Model model = new Model();
        IntVar[][] grid = model.intGrid("cell", 2, 2, 1, 4);
        IntExpr difference = grid[0][0].times(2).minus(grid[1][1]);
        assertEquals(List.of(1L, 4L), List.of(grid[0][1].lowerBound(), grid[0][1].upperBound()));
        assertEquals(List.of(-2L, 7L), List.of(difference.lowerBound(), difference.upperBound()));
        model.post(Constraints.strictlyIncreasing(grid[0][0], grid[0][1], grid[1][0], grid[1][1]));
        Solution solution = model.solver().threads(1).solve().solution().orElseThrow();
        assertArrayEquals(new long[][] {{1, 2}, {3, 4}}, solution.values(grid));
    }

    @Test
    void aHintIsTriedFirst() {
        Model model = new Model();
        IntVar x = model.intVar("x", 0, 1000);
        model.hint(x, 617);
        assertEquals(
                617, model.solver().threads(1).solve().solution().orElseThrow().value(x));
    }

    @Test
    void variablesThatDistinguishNothingStillHaveValues() {
        Model model = new Model();
        IntVar x = model.intVar("x", 0, 4);
        IntVar slack = model.intVar("slack", 0, 100);
        model.post(slack.gt(x.times(20)));
        model.distinguishBy(x);
        assertEquals(
                List.of("[0, 1]", "[1, 1]", "[2, 1]", "[3, 1]", "[4, 1]"),
                Models.listing(model.solver(), x, slack.gt(x.times(20))));
    }

    @Test
    void aStreamIsLazyAndClosingItStopsTheSearch() {
        List<Result> results = new CopyOnWriteArrayList<>();
        try (Stream<Solution> solutions =
                Models.endless().solver().onFinish(results::add).solutions()) {
            assertEquals(List.of(), newThreads());
            assertEquals(
                    500, solutions.limit(500).map(Solution::toString).distinct().count());
        }
        assertEquals(
                List.of(Status.SATISFIED), results.stream().map(Result::status).toList());
    }

    @Test
    void limitsProveNothing() {
        Solver solver = Models.endless().solver();
        assertEquals(7, solver.solutionLimit(7).solutions().count());
        Result timed = solver.timeLimit(Duration.ofMillis(50)).count();
        assertThrows(IllegalStateException.class, timed::count);
    }

    @Test
    void progressIsReportedUntilTheSolveIsCancelled() throws InterruptedException {
        Cancellation cancellation = new Cancellation();
        Solver solver = Models.endless()
                .solver()
                .cancelledBy(cancellation)
                .onProgress(Duration.ofMillis(10), statistics -> {
                    if (statistics.solutions() > 0) {
                        cancellation.cancel();
                    }
                });
        Result result = solver.count();
        assertEquals(Status.SATISFIED, result.status());
        assertEquals(
                result.statistics().nodes(),
                result.statistics().byMember().values().stream()
                        .mapToLong(counts -> counts.getOrDefault("nodes", 0L))
                        .sum());
        assertThrows(IllegalStateException.class, solver.count()::count, "a later solve stops too");
    }

    @Test
    void anInterruptCancelsAndIsKept() {
        Result result = Models.endless()
                .solver()
                .forEachSolution(solution -> Thread.currentThread().interrupt());
        assertTrue(Thread.interrupted());
        assertEquals(Status.SATISFIED, result.status());
    }

    @Test
    void anExceptionFromACallbackEndsTheSolve() throws InterruptedException {
        RuntimeException mine = new UnsupportedOperationException();
        Consumer<Object> thrower = anything -> {
            throw mine;
        };
        Solver solver = Models.endless().solver();
        assertSame(mine, assertThrows(RuntimeException.class, () -> solver.forEachSolution(thrower)));
        assertSame(mine, assertThrows(RuntimeException.class, solver.onProgress(Duration.ofMillis(5), thrower)::count));
        assertSame(
                mine,
                assertThrows(RuntimeException.class, solver.onSolution(thrower).solutions()::toList));
        assertSame(
                mine,
                assertThrows(RuntimeException.class, () -> solver.solutions().forEach(thrower)));
    }

    @Test
    void aCheckpointResumesItsOwnModelOnly(@TempDir Path directory) {
        Path file = directory.resolve("queens.ckpt");
        Duration interval = Duration.ofMinutes(1);
        List<String> seen = new ArrayList<>();
        Solver first = Models.queens(7).solver().checkpoint(file, interval);
        first.solutionLimit(15).forEachSolution(solution -> seen.add(solution.toString()));
        assertThrows(
                SolveException.class,
                () -> Models.queens(6).solver().checkpoint(file, interval).forEachSolution(solution -> {}));
        Result rest = Models.queens(7)
                .solver()
                .checkpoint(file, interval)
                .forEachSolution(solution -> seen.add(solution.toString()));
        assertEquals(40, rest.count());
        assertEquals(40, seen.size());
        assertEquals(40, Set.copyOf(seen).size());
        assertThrows(IllegalStateException.class, first::solutions);
    }
}
