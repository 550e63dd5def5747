package dev.whittle.api;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.api.RandomTerms.Condition;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Conflicts, corrections and cores of random models, against every assignment. */
class ExplainingTest {
    private static final int MODELS = 40 * Integer.getInteger("whittle.effort", 1);
    private static final List<long[]> ASSIGNMENTS = IntStream.range(0, 125)
            .mapToObj(code -> new long[] {code % 5 - 2, code / 5 % 5 - 2, code / 25 - 2})
            .toList();

    private final Model model = new Model();

    @Test
    void eachConflictIsMinimalAndEachCorrectionSmallest() {
        int unsatisfiable = 0;
        for (int seed = 0; seed < MODELS; seed++) {
            String name = "seed " + seed;
            Model drawn = new Model();
            IntVar[] x = drawn.intVars("x", 3, -2, 2);
            RandomTerms terms = new RandomTerms(new Random(seed), x);
            Condition always = terms.condition(0);
            drawn.post(always.expression());
            Map<NamedConstraint, Condition> named = new HashMap<>();
            for (int i = 0; i < 5; i++) {
                Condition condition = terms.condition(i % 3);
                named.put(drawn.post("c" + i, condition.expression()), condition);
            }
            List<long[]> allowed = ASSIGNMENTS.stream().filter(always.holds()).toList();
            Solver solver = drawn.solver().threads(1);

            Conflict conflict = solver.explain();
            if (canHold(allowed, named.values())) {
                assertTrue(canHold(List.of(conflict.solution().orElseThrow().values(x)), named.values()), name);
                continue;
            }
            unsatisfiable++;
            assertTrue(conflict.isMinimal(), name);
            assertMinimal(
                    allowed, conflict.constraints().stream().map(named::get).toList(), name);

            Correction correction = solver.correct();
            assertEquals(allowed.isEmpty() ? Status.UNSATISFIABLE : Status.OPTIMAL, correction.status(), name);
            if (!allowed.isEmpty()) {
                long fewest = allowed.stream()
                        .mapToLong(values -> named.values().stream()
                                .filter(each -> !each.holds().test(values))
                                .count())
                        .min()
                        .orElseThrow();
                assertEquals(fewest, correction.dropped().size(), name);
                correction.dropped().forEach(named::remove);
                assertTrue(canHold(List.of(correction.solution().orElseThrow().values(x)), named.values()), name);
            }
        }
        assertTrue(unsatisfiable > MODELS / 3, unsatisfiable + " had no solution");
    }

    @Test
    void eachSolveUnderAssumptionsIsRightWhateverCameBefore() {
        int cores = 0;
        for (int seed = 0; seed < MODELS / 2; seed++) {
            String name = "seed " + seed;
            Random random = new Random(seed);
            Model drawn = new Model();
            IntVar[] x = drawn.intVars("x", 3, -2, 2);
            RandomTerms terms = new RandomTerms(random, x);
            Condition always = terms.condition(1);
            drawn.post(always.expression());
            drawn.maximize(x[0].times(x[1]).minus(x[2]));
            List<long[]> allowed = ASSIGNMENTS.stream().filter(always.holds()).toList();
            Solver solver = drawn.solver().threads(1);
            for (int round = 0; round < 6; round++) {
                int bound = random.nextInt(5) - 2;
                List<Condition> assumed = List.of(
                        terms.condition(round % 2),
                        new Condition(x[0].lt(bound).not(), values -> values[0] >= bound),
                        terms.condition(0));
                Result result = solver.solveAssuming(
                        assumed.stream().map(Condition::expression).toList());
                OptionalLong best = allowed.stream()
                        .filter(values -> canHold(List.of(values), assumed))
                        .mapToLong(values -> values[0] * values[1] - values[2])
                        .max();
                assertEquals(best.isEmpty() ? Status.UNSATISFIABLE : Status.OPTIMAL, result.status(), name);
                assertEquals(best, result.statistics().objective(), name);
                if (best.isEmpty()) {
                    cores++;
                    assertMinimal(
                            allowed,
                            assumed.stream()
                                    .distinct()
                                    .filter(each -> result.core().contains(each.expression()))
                                    .toList(),
                            name);
                }
            }
        }
        assertTrue(cores > MODELS / 2, cores + " had a core");
    }

    @Test
    void aRefutationIsNotSearchedForTwice() {
        IntVar[] x = model.intVars("x", 7, 0, 6);
        for (int i = 0; i < x.length; i++) {
            for (int j = 0; j < i; j++) {
                model.post(x[i].ne(x[j]));
            }
        }
        BoolVar crowded = model.boolVar("crowded");
        Stream.of(x).forEach(each -> model.post(crowded.implies(each.gt(0))));
        Solver solver = model.solver();

        Result first = solver.threads(1).solveAssuming(crowded);
        assertEquals(List.of(crowded), first.core());
        assertTrue(first.statistics().failures() > 20, first::toString);
        assertEquals(
                0,
                solver.seed(1).solveAssuming(x[0].ne(3), crowded).statistics().failures());
        assertEquals(
                0, solver.solveAssuming(x[0].lt(x[1]), crowded).statistics().failures());
        assertFalse(solver.solveAssuming().solution().orElseThrow().isTrue(crowded));
    }

    @Test
    void anOrdinarySolveFinishesWhatTakesLong() {
        IntVar x = model.intVar("x", 0, 1L << 40);
        IntVar y = model.intVar("y", 0, 1L << 40);
        model.maximize(x);
        model.thenMaximize(y);
        List<Long> shown = new ArrayList<>();
        Result result = model.solver()
                .threads(1)
                .onSolution(solution -> shown.add(1000 * solution.value(x) + solution.value(y)))
                .solveAssuming(x.plus(y).le(9), x.le(7));
        assertEquals(Status.OPTIMAL, result.status());
        assertArrayEquals(new long[] {7, 2}, result.solution().orElseThrow().values(x, y));
        assertEquals(shown.stream().sorted().distinct().toList(), shown);
        assertEquals(shown.size(), result.statistics().solutions());
    }

    @Test
    void withoutNamesEachConditionIsOne() {
        IntVar[] x = model.intVars("x", 3, 0, 2);
        model.post(
                Constraints.allDifferent(x), x[0].ne(x[1]), Expressions.sum(x).le(2));
        Conflict conflict = model.solver().threads(2).explain();
        assertEquals(2, conflict.constraints().size());
        assertTrue(conflict.constraints().get(0).name().startsWith("allDifferent"), conflict::toString);
        assertEquals(1, model.solver().threads(2).correct().dropped().size());
    }

    @Test
    void aCancelledSearchClaimsNothing() {
        IntVar x = model.intVar("x", 0, 1);
        model.post("too large", x.ge(2));
        Cancellation cancellation = new Cancellation();
        cancellation.cancel();
        Solver solver = model.solver().cancelledBy(cancellation);
        assertEquals(Status.UNKNOWN, solver.explain().status());
        assertEquals(Status.UNKNOWN, solver.correct().status());
        assertThrows(
                IllegalStateException.class, () -> solver.solveAssuming(x.eq(0)).core());
    }

    @Test
    void refusesAssumptionsOnVariablesThatTheSolverLacks() {
        Solver solver = model.solver();
        assertThrows(IllegalArgumentException.class, () -> solver.solveAssuming(model.boolVar("later")));
        assertThrows(IllegalArgumentException.class, () -> solver.solveAssuming(new Model().boolVar("foreign")));
    }

    private static void assertMinimal(List<long[]> allowed, List<Condition> set, String name) {
        assertFalse(canHold(allowed, set), name);
        for (int i = 0; i < set.size(); i++) {
            List<Condition> others = new ArrayList<>(set);
            others.remove(i);
            assertTrue(canHold(allowed, others), name);
        }
    }

    private static boolean canHold(List<long[]> assignments, Collection<Condition> conditions) {
        return assignments.stream()
                .anyMatch(values ->
                        conditions.stream().allMatch(each -> each.holds().test(values)));
    }
}
