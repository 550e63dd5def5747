package dev.whittle.engine.subproblem;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.engine.compile.Compiled;
import dev.whittle.engine.compile.ModelCompiler;
import dev.whittle.engine.constraint.linear.Linear;
import dev.whittle.engine.learn.SearchStrategy;
import dev.whittle.engine.lp.RelaxationSettings;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.model.Objective;
import dev.whittle.engine.model.Restarts;
import dev.whittle.engine.relax.RelaxationLevel;
import dev.whittle.engine.search.SearchSpace;
import dev.whittle.engine.testkit.BruteForce;
import dev.whittle.engine.testkit.PlanningModels;
import dev.whittle.engine.testkit.RandomModels;
import dev.whittle.engine.testkit.SolverContexts;
import dev.whittle.engine.work.Elimination;
import dev.whittle.engine.work.Goal;
import dev.whittle.engine.work.Settings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** Compact models and both solvers, against brute force. */
class SubproblemTest {
    private static final int MODELS = 300 * Integer.getInteger("whittle.effort", 1);
    private static final SearchStrategy STRATEGY = new SearchStrategy(null, Restarts.luby(30), 0.5, true, 0.9);

    /** A random neighbourhood of a random solution, with all the solutions in it. */
    private record Sample(SolverContext context, Neighbourhood neighbourhood, List<long[]> neighbours) {}

    @Test
    void aCompactModelHasExactlyTheNeighbours() {
        for (int seed = 0; seed < MODELS; seed++) {
            Sample sample = sample(seed);
            if (sample == null) {
                continue;
            }
            SolverContext context = sample.context();
            OpenVariables open = trimmer(context).trim(sample.neighbourhood());
            CompactModel compact =
                    new Compactor(context.graph(), context.centre()).compact(open, sample.neighbourhood());
            Set<List<Long>> lifted = new HashSet<>();
            for (long[] solution : BruteForce.solutions(compact.model())) {
                long[] values = context.centre().toArray();
                for (int variable = 0; variable < compact.origins().length; variable++) {
                    values[compact.origins()[variable]] = solution[variable];
                }
                lifted.add(listOf(values));
            }
            Set<List<Long>> neighbours =
                    sample.neighbours().stream().map(SubproblemTest::listOf).collect(Collectors.toSet());
            assertEquals(Optional.empty(), compact.model().violation(compact.start()), "seed " + seed);
            assertTrue(neighbours.containsAll(lifted), "seed " + seed);
            if (sample.neighbourhood().freed().size() > context.graph().occurrenceCount() / 16) {
                assertEquals(neighbours, lifted, "seed " + seed); // following definitions alone may open less
            }
        }
    }

    @Test
    void everySolverEndsAtTheBestNeighbour() {
        for (int seed = 0; seed < MODELS; seed++) {
            for (int kind = 0; kind < 4; kind++) {
                Sample sample = sample(seed);
                if (sample == null
                        || sample.neighbourhood().freed().size()
                                <= sample.context().graph().occurrenceCount() / 16) {
                    continue;
                }
                SolverContext context = sample.context();
                Objective objective = context.objective();
                NeighbourhoodSolver solver = solver(kind, context);
                long limit = objective.improve(context.objectiveValue());
                solver.begin(sample.neighbourhood(), new RoundTarget(limit, RoundTarget.ANY, 100_000, 100));
                SolverContexts.finishRound(solver, context);
                assertTrue(solver.wasExhausted(), "seed " + seed);
                for (long[] neighbour : sample.neighbours()) {
                    assertFalse(
                            objective.isBetter(neighbour[objective.variable()], context.objectiveValue()),
                            "seed " + seed + ", solver " + kind);
                }
            }
        }
    }

    @Test
    void aForcedChangeLeavesTheCentreWithinItsLimit() {
        Model model = PlanningModels.cover(60, 1);
        for (int kind = 0; kind < 4; kind++) {
            SolverContext context = SolverContexts.around(
                    new ConstraintGraph(model), SolverContexts.firstSolution(model), Settings.DEFAULT);
            long before = context.centre().value(5);
            long limit = context.objectiveValue() + 40;
            NeighbourhoodSolver solver = solver(kind, context);
            solver.begin(freeing(context, IntStream.range(0, 20)), new RoundTarget(limit, 5, 1000, 1));
            SolverContexts.finishRound(solver, context);
            assertEquals(1 - before, context.centre().value(5));
            assertTrue(context.objectiveValue() <= limit);
        }
    }

    @Test
    void aRoundCostsTheSameInAModelOfTenTimesTheSize() {
        long small = workOfRounds(2_000);
        long large = workOfRounds(20_000);
        assertTrue(large < 1.2 * (double) small, small + " against " + large);
    }

    @Test
    void distantPiecesAreSeparateParts() {
        Model model = PlanningModels.cover(2_000, 2);
        long[] all = new long[model.variableCount()];
        Arrays.fill(all, 1);
        all[2_000] = LongStream.of(((Linear) model.constraints().get(4_000)).coefficients())
                        .sum()
                + 1;
        SolverContext context = SolverContexts.around(new ConstraintGraph(model), all, Settings.DEFAULT);
        Neighbourhood neighbourhood =
                freeing(context, IntStream.concat(IntStream.range(0, 50), IntStream.range(900, 950)));
        CompactModel compact = new Compactor(context.graph(), context.centre())
                .compact(trimmer(context).trim(neighbourhood), neighbourhood);
        assertEquals(101, compact.origins().length);
        List<int[]> parts = IndependentParts.of(compact);
        assertEquals(2, parts.size());
        assertEquals(102, parts.get(0).length + parts.get(1).length);
    }

    private static long workOfRounds(int sets) {
        Model model = PlanningModels.cover(sets, 3);
        long[] all = new long[model.variableCount()];
        Arrays.fill(all, 1);
        all[sets] = LongStream.of(((Linear) model.constraints().get(2 * sets)).coefficients())
                        .sum()
                + 1;
        SolverContext context = SolverContexts.around(new ConstraintGraph(model), all, Settings.DEFAULT);
        NeighbourhoodSolver solver = solver(2, context);
        for (int first = 0; first < 1_000; first += 25) {
            solver.begin(
                    freeing(context, IntStream.range(first, first + 25)),
                    new RoundTarget(context.objectiveValue() - 1, RoundTarget.ANY, 100, 1));
            while (!solver.run(100_000)) {
                assertTrue(context.objectiveValue() <= all[sets]);
            }
        }
        assertEquals(Optional.empty(), model.violation(context.centre().toArray()));
        assertTrue(context.objectiveValue() < all[sets] - 3_000);
        return context.state().work();
    }

    private static Neighbourhood freeing(SolverContext context, IntStream variables) {
        Neighbourhood neighbourhood = new Neighbourhood(
                new DecisionSet(context.graph(), context.graph().model().outputs()));
        variables.forEach(neighbourhood::free);
        return neighbourhood;
    }

    private static @Nullable Sample sample(int seed) {
        Model model = RandomModels.optimization(seed);
        List<long[]> solutions = BruteForce.solutions(model);
        if (solutions.isEmpty()) {
            return null;
        }
        SplittableRandom random = new SplittableRandom(seed);
        long[] centre = solutions.get(random.nextInt(solutions.size()));
        Settings settings =
                Settings.DEFAULT.withSeed(seed).withElimination(seed % 4 == 0 ? Elimination.OFF : Elimination.ADAPTIVE);
        SolverContext context = SolverContexts.around(new ConstraintGraph(model), centre, settings);
        DecisionSet decisions = new DecisionSet(context.graph(), model.outputs());
        Neighbourhood neighbourhood = new Neighbourhood(decisions);
        List<long[]> neighbours = new ArrayList<>(solutions);
        for (int position = 0; position < decisions.size(); position++) {
            int variable = decisions.variable(position);
            if (random.nextInt(3) > 0) {
                neighbourhood.free(variable);
            } else {
                neighbours.removeIf(values -> values[variable] != centre[variable]);
            }
        }
        return new Sample(context, neighbourhood, neighbours);
    }

    private static NeighbourhoodSolver solver(int kind, SolverContext context) {
        if (kind < 2) {
            Model model = context.graph().model();
            Compiled compiled = ModelCompiler.compile(model, SearchSpace.keptVariables(model, Goal.BEST), kind == 1);
            return new TrailSolver(
                    context, SearchSpace.of(compiled, context.space().settings()), STRATEGY, kind == 1);
        }
        RelaxationSettings relaxation = kind == 3 ? new RelaxationSettings(RelaxationLevel.LIGHT, 0.7, false) : null;
        return new CompactSolver(
                context,
                trimmer(context),
                new Compactor(context.graph(), context.centre()),
                List.of(STRATEGY),
                relaxation);
    }

    private static Trimmer trimmer(SolverContext context) {
        return new Trimmer(context.graph(), context.space().compiled(), context.centre(), context.state());
    }

    private static List<Long> listOf(long[] values) {
        return LongStream.of(values).boxed().toList();
    }
}
