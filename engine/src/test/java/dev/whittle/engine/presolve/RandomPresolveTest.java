package dev.whittle.engine.presolve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.model.Reductions;
import dev.whittle.engine.testkit.LockstepExplorers;
import dev.whittle.engine.testkit.RandomModels;
import dev.whittle.engine.testkit.StructuredModels;
import dev.whittle.engine.work.Counter;
import dev.whittle.engine.work.Goal;
import dev.whittle.engine.work.Settings;
import dev.whittle.engine.work.Solution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Presolve agrees with brute force, with any choice of techniques and wherever its budget ends. */
class RandomPresolveTest {
    private static final int MODELS = 450 * Integer.getInteger("whittle.effort", 1);

    private static Model model(int seed) {
        return switch (seed % 9) {
            case 0 -> RandomModels.satisfaction(seed);
            case 1 -> RandomModels.optimization(seed);
            default -> StructuredModels.of(seed);
        };
    }

    private static List<PresolveEffort> efforts(int seed) {
        Random random = new Random(seed * 7919L);
        Set<Technique> some = Stream.of(Technique.values())
                .filter(technique -> random.nextBoolean())
                .collect(Collectors.toSet());
        return List.of(
                PresolveEffort.FREE_SEARCH,
                PresolveEffort.GIVEN_SEARCH,
                new PresolveEffort(some, 100_000, 0),
                new PresolveEffort(
                        random.nextBoolean() ? some : EnumSet.allOf(Technique.class), random.nextInt(1500), 1));
    }

    @Test
    void keepsAllSolutionsAndUnderReductionsABestOne() {
        Map<Technique, Integer> tried = new EnumMap<>(Technique.class);
        for (int seed = 0; seed < MODELS; seed++) {
            Model model = model(seed);
            List<long[]> solutions = Backtracking.solutionsIfFew(model).orElse(null);
            for (PresolveEffort effort : solutions == null ? List.<PresolveEffort>of() : efforts(seed)) {
                String context = "seed " + seed + ", " + effort;
                assertSameSolutions(solutions, Presolver.presolve(model, effort), context);
                Presolved reduced = Presolver.presolveAndReduce(model, effort);
                List<long[]> left = satisfying(reduced.reductions(), solutions);
                assertEquals(Backtracking.optimum(model, solutions), Backtracking.optimum(model, left), context);
                reduced.report().uses().keySet().forEach(technique -> tried.merge(technique, 1, Integer::sum));
            }
        }
        for (Technique technique : Technique.values()) {
            assertTrue(tried.getOrDefault(technique, 0) >= 3, "too few models try " + technique + ": " + tried);
        }
    }

    @Test
    void storedReductionsGiveTheSameModelAgainAndHoldUnderAnyOtherEffort() {
        for (int seed = 0; seed < MODELS / 4; seed++) {
            Model model = model(seed);
            List<long[]> solutions = Backtracking.solutionsIfFew(model).orElse(null);
            List<PresolveEffort> efforts = efforts(seed);
            PresolveEffort effort = efforts.get(seed / 7 % efforts.size());
            Presolved first = Presolver.presolveAndReduce(model, effort);
            Presolved again = Presolver.presolveUnder(model, first.reductions(), effort);
            assertEquals(describe(first.model()), describe(again.model()), "seed " + seed);
            if (solutions != null) {
                Presolved other =
                        Presolver.presolveUnder(model, first.reductions(), efforts.get(seed % efforts.size()));
                assertSameSolutions(satisfying(first.reductions(), solutions), other, "seed " + seed);
            }
        }
    }

    @Test
    void searchListsTheSameSolutionsAndFindsTheSameOptimum() {
        for (int seed = 0; seed < MODELS / 4; seed++) {
            Model model = StructuredModels.of(seed);
            List<long[]> solutions = Backtracking.solutionsIfFew(model).orElse(null);
            if (solutions == null) {
                continue;
            }
            Settings settings =
                    Settings.DEFAULT.withSeed(seed).withPortfolio(seed % 2 == 0 ? List.of() : List.of("learn"));
            LockstepExplorers best =
                    new LockstepExplorers(model, settings, 2).losing(10).run();
            OptionalLong found = model.objective() != null
                    ? best.best()
                    : best.count() > 0 ? OptionalLong.of(0) : OptionalLong.empty();
            assertEquals(Backtracking.optimum(model, solutions), found, "seed " + seed);

            List<long[]> listed = new LockstepExplorers(model, settings.withGoal(Goal.ALL), 2)
                    .losing(10).run().solutions().stream().map(Solution::values).toList();
            assertEquals(projected(solutions, model.outputs()), projected(listed, model.outputs()), "seed " + seed);
            assertEquals(projected(listed, model.outputs()).size(), listed.size(), "seed " + seed);
        }
    }

    @Test
    void oneThreadRepeatsItsSolutionsAndItsWork() {
        for (int seed = 0; seed < 28; seed++) {
            assertEquals(trace(StructuredModels.of(seed)), trace(StructuredModels.of(seed)), "seed " + seed);
        }
    }

    private static List<String> trace(Model model) {
        List<String> trace = describe(
                Presolver.presolveAndReduce(model, PresolveEffort.FREE_SEARCH).model());
        LockstepExplorers search = new LockstepExplorers(model, Settings.DEFAULT, 1).run();
        search.solutions().forEach(solution -> trace.add(Arrays.toString(solution.values())));
        Stream.of(Counter.values()).forEach(counter -> trace.add(counter + " " + search.total(counter)));
        return trace;
    }

    /** On all variables that stay, hidden ones too, since shared clauses speak of those. */
    private static void assertSameSolutions(List<long[]> expected, Presolved presolved, String context) {
        Model original = presolved.original();
        assertTrue(IntStream.of(original.outputs()).allMatch(presolved::isShared), context);
        int[] shared = IntStream.range(0, original.variableCount())
                .filter(presolved::isShared)
                .toArray();
        List<long[]> found = Backtracking.solutions(presolved.model());
        assertEquals(projected(expected, shared), projected(found, shared), context);
        for (long[] solution : found) {
            long[] restored = presolved.restore(solution);
            assertEquals(Optional.empty(), original.violation(restored), context);
            assertTrue(IntStream.of(shared).allMatch(variable -> restored[variable] == solution[variable]), context);
        }
    }

    private static List<long[]> satisfying(Reductions reductions, List<long[]> solutions) {
        return solutions.stream().filter(reductions::keeps).toList();
    }

    private static Set<String> projected(List<long[]> solutions, int[] variables) {
        Set<String> projections = new HashSet<>();
        for (long[] solution : solutions) {
            char[] values = new char[variables.length];
            for (int i = 0; i < values.length; i++) {
                values[i] = (char) ('a' + solution[variables[i]]);
            }
            projections.add(new String(values));
        }
        return projections;
    }

    private static List<String> describe(Model model) {
        List<String> lines = new ArrayList<>(List.of(model.domains().toString()));
        for (Constraint constraint : model.constraints()) {
            ConstraintShape shape = ConstraintShape.of(constraint).orElseThrow();
            Object[] components = IntStream.range(0, shape.size())
                    .mapToObj(i -> shape.component(constraint, i))
                    .toArray();
            lines.add(constraint.getClass().getSimpleName() + Arrays.deepToString(components));
        }
        return lines;
    }
}
