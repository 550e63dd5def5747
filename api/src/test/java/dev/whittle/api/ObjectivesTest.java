package dev.whittle.api;

import static dev.whittle.api.Expressions.sum;
import static dev.whittle.api.Expressions.weightedSum;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ObjectivesTest {
    /** With a large unit the objectives do not fit one sum, and are solved in turn. */
    @ParameterizedTest
    @ValueSource(longs = {1, 1L << 25, 1L << 50})
    void prioritiesAndTheBestFewAgreeWithSorting(long unit) {
        for (long seed = 0; seed < 4; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            Model model = new Model();
            IntVar[] x = model.intVars("x", 3, -1, 2);
            model.post(weightedSum(random.ints(3, -2, 3).toArray(), x).le(1));
            IntExpr[] goals = Expressions.array(
                    3, i -> weightedSum(random.ints(3, -1, 2).toArray(), x).times(unit));
            long[] signs = random.longs(3, 0, 2).map(bit -> 2 * bit - 1).toArray();
            for (int i = 0; i < 3; i++) {
                Consumer<IntExpr> ask = signs[i] > 0 ? model::thenMinimize : model::thenMaximize;
                ask.accept(goals[i]);
            }
            List<long[]> all = new ArrayList<>();
            Solver solver = model.solver().threads(1);
            solver.forEachSolution(solution -> all.add(solution.values(goals)));
            all.sort(Comparator.comparing(
                    v -> new long[] {signs[0] * v[0], signs[1] * v[1], signs[2] * v[2]}, Arrays::compare));

            Result result = solver.solve();
            assertEquals(Status.OPTIMAL, result.status());
            assertArrayEquals(all.get(0), result.solution().orElseThrow().objectives(), "seed " + seed);
            assertEquals(OptionalLong.of(all.get(0)[0]), result.statistics().objective());
            assertEquals(OptionalLong.of(all.get(0)[0]), result.statistics().bound());

            Result few = solver.best(3);
            assertEquals(Status.OPTIMAL, few.status());
            assertArrayEquals(
                    all.subList(0, 3).toArray(),
                    few.solutions().stream().map(Solution::objectives).toArray(),
                    "seed " + seed);
            assertEquals(
                    3,
                    few.solutions().stream().map(Solution::toString).distinct().count());
        }
    }

    @Test
    void theBestFewKeepTheirDistanceAndMayRunOut() {
        Model model = new Model();
        BoolVar[] x = model.boolVars("x", 3);
        model.intVar("unimportant", 0, 9);
        model.distinguishBy(x);
        model.maximize(weightedSum(new int[] {1, 2, 4}, x));
        List<Result> finished = new ArrayList<>();
        Result result = model.solver().threads(1).onFinish(finished::add).best(9, 2);
        assertEquals(
                List.of(7L, 4L, 2L, 1L),
                result.solutions().stream().map(each -> each.objectives()[0]).toList());
        assertEquals(Status.OPTIMAL, result.status());
        assertEquals(List.of(result), finished);

        model.post(sum(x).gt(3));
        assertEquals(Status.UNSATISFIABLE, model.solver().threads(1).best(2).status());
    }

    @Test
    void aSeriesThatIsCancelledClaimsNoProof() {
        Model model = new Model();
        model.minimize(sum(model.intVars("x", 3, 0, 5)));
        Cancellation cancellation = new Cancellation();
        Result result = model.solver()
                .threads(1)
                .cancelledBy(cancellation)
                .onSolution(first -> cancellation.cancel())
                .best(5);
        assertEquals(Status.SATISFIED, result.status());
        assertEquals(1, result.solutions().size());
    }

    @Test
    void penaltiesJoinTheFirstObjectiveUnlessAnotherTakesThem() {
        Model model = new Model();
        IntVar x = model.intVar("x", 0, 10);
        SoftConstraint low = model.soft("low", 7, x.le(2));
        SoftConstraint high = model.soft("high", 2, x.ge(8));
        assertEquals(List.of(high), Models.best(model).violated());
        assertEquals(OptionalLong.of(2), Models.best(model).objective());

        model.maximize(x);
        assertEquals(OptionalLong.of(10 - 7), Models.best(model).objective());
        model.thenMinimize(low.penalty());
        assertArrayEquals(new long[] {10, 7}, Models.best(model).objectives());
        model.minimize(model.penalty());
        model.thenMaximize(x);
        assertArrayEquals(new long[] {2, 2}, Models.best(model).objectives());
        assertThrows(IllegalStateException.class, () -> model.solver().gap(0.1));
        assertThrows(IllegalArgumentException.class, () -> model.soft("free", 0, x.eq(1)));
    }
}
