package dev.whittle.engine.presolve;

import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.engine.model.Model;
import dev.whittle.engine.model.Reductions;
import dev.whittle.engine.testkit.LockstepExplorers;
import dev.whittle.engine.work.Elimination;
import dev.whittle.engine.work.Goal;
import dev.whittle.engine.work.Settings;
import dev.whittle.engine.work.Solution;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Presolve agrees with brute force on {@link PlantedModels}, and its reductions hold under any other effort. */
class PlantedPresolveTest {
    private static final int MODELS = 300 * Integer.getInteger("whittle.effort", 1);
    private static final int MOST_SOLUTIONS = 300;

    @Test
    void keepsAllSolutionsAndUnderReductionsABestOne() {
        IntStream.range(0, MODELS).forEach(seed -> assertAll("seed " + seed, () -> check(seed)));
    }

    /** Other workers and resumed runs would ignore a solution that the reductions rule out. */
    @Test
    void searchFindsTheOptimumAndOnlySolutionsThatTheReductionsKeep() {
        IntStream.range(0, MODELS).forEach(seed -> assertAll("seed " + seed, () -> search(seed)));
    }

    @Test
    void impliedTotalsKeepAllSolutions() {
        int added = 0;
        for (int seed = 0; seed < MODELS; seed++) {
            Model model = DecomposedBins.of(seed);
            Presolved presolved = Presolver.presolve(model, PresolveEffort.FREE_SEARCH);
            assertAll("seed " + seed, () -> assertSameSolutions(Backtracking.solutions(model), presolved));
            added += presolved.report().uses().containsKey(Technique.TOTALS) ? 1 : 0;
        }
        assertTrue(added > MODELS / 10, added + " models got a total");
    }

    private static void search(int seed) {
        Model model = PlantedModels.of(seed);
        List<long[]> solutions = Backtracking.solutions(model);
        Settings settings = Settings.DEFAULT
                .withSeed(seed)
                .withFree(true)
                .withElimination(new Elimination(Elimination.Mode.FIXPOINT, 1));
        LockstepExplorers best = new LockstepExplorers(model, settings, 1).run();
        assertEquals(
                Backtracking.optimum(model, solutions),
                Backtracking.optimum(
                        model, best.solutions().stream().map(Solution::values).toList()));
        for (Solution solution : best.solutions()) {
            assertTrue(best.reductions().keeps(solution.values()), "the reductions rule out a solution");
        }
        long count = solutions.stream()
                .map(values -> on(model.outputs(), values))
                .distinct()
                .count();
        assertEquals(
                count,
                new LockstepExplorers(model, settings.withGoal(Goal.COUNT), 1)
                        .run()
                        .count());
    }

    private static void check(int seed) {
        Model model = PlantedModels.of(seed);
        List<long[]> solutions = Backtracking.solutionsIfFew(model).orElse(null);
        if (solutions == null || solutions.size() > MOST_SOLUTIONS) {
            return;
        }
        Random random = new Random(seed * 7919L);
        Set<Technique> some = Stream.of(Technique.values())
                .filter(technique -> random.nextBoolean())
                .collect(Collectors.toSet());
        List<PresolveEffort> efforts = List.of(
                PresolveEffort.FREE_SEARCH,
                new PresolveEffort(some, 100_000, 0),
                new PresolveEffort(EnumSet.allOf(Technique.class), random.nextInt(600), 1));
        for (PresolveEffort effort : efforts) {
            Presolved reduced = Presolver.presolveAndReduce(model, effort);
            Reductions reductions = reduced.reductions();
            List<long[]> left = solutions.stream().filter(reductions::keeps).toList();
            assertEquals(Backtracking.optimum(model, solutions), Backtracking.optimum(model, left), "optimum");
            assertSameSolutions(left, reduced);
            assertSameSolutions(left, Presolver.presolveUnder(model, reductions, PresolveEffort.GIVEN_SEARCH));
        }
        assertSameSolutions(solutions, Presolver.presolve(model, PresolveEffort.FREE_SEARCH));
    }

    private static void assertSameSolutions(List<long[]> expected, Presolved presolved) {
        List<long[]> restored = Backtracking.solutions(presolved.model()).stream()
                .map(presolved::restore)
                .toList();
        for (long[] solution : restored) {
            assertEquals(Optional.empty(), presolved.original().violation(solution));
        }
        assertEquals(onShared(expected, presolved), onShared(restored, presolved));
    }

    private static Set<List<Long>> onShared(List<long[]> solutions, Presolved presolved) {
        int[] shared = IntStream.range(0, presolved.original().variableCount())
                .filter(presolved::isShared)
                .toArray();
        return solutions.stream().map(values -> on(shared, values)).collect(Collectors.toSet());
    }

    private static List<Long> on(int[] variables, long[] values) {
        return IntStream.of(variables).mapToObj(variable -> values[variable]).toList();
    }
}
