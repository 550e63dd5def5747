package dev.whittle.engine.neighbourhood;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.engine.compile.ModelCompiler;
import dev.whittle.engine.constraint.distinct.AllDifferent;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.model.Consistency;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.model.ModelBuilder;
import dev.whittle.engine.search.SearchSpace;
import dev.whittle.engine.solve.Problem;
import dev.whittle.engine.subproblem.Neighbourhood;
import dev.whittle.engine.subproblem.OpenVariables;
import dev.whittle.engine.subproblem.RoundTarget;
import dev.whittle.engine.subproblem.SolverContext;
import dev.whittle.engine.testkit.PlanningModels;
import dev.whittle.engine.testkit.SolverContexts;
import dev.whittle.engine.work.Counter;
import dev.whittle.engine.work.Explorer;
import dev.whittle.engine.work.Goal;
import dev.whittle.engine.work.Imports;
import dev.whittle.engine.work.Settings;
import dev.whittle.engine.work.Solution;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What is found in a model's constraints, and that its neighbourhoods lead somewhere. */
class NeighbourhoodsTest {
    @Test
    void schedulesAndRoutesAreFoundWithoutAnnotations() {
        ModelStructure shop = new ModelStructure(PlanningModels.jobShop(5, 4, 1));
        assertEquals(20, shop.schedule.orElseThrow().starts().length);
        assertEquals(4, shop.schedule.orElseThrow().resources().size());
        assertEquals(List.of(), shop.routes);
        ModelStructure tour = new ModelStructure(PlanningModels.tour(12, 1));
        assertEquals(Optional.empty(), tour.schedule);
        assertEquals(12, tour.routes.get(0).distances()[3].length);
        assertEquals(0, tour.routes.get(0).distances()[3][3]);
    }

    @Test
    void rowsAndColumnsAreGroups() {
        ModelBuilder builder = new ModelBuilder();
        int[] cells = IntStream.range(0, 24)
                .map(cell -> builder.variable(IntSet.range(1, 6)))
                .toArray();
        for (int line = 0; line < 10; line++) {
            int index = line;
            int[] scope = IntStream.of(cells)
                    .filter(cell -> index < 4 ? cell / 6 == index : cell % 6 == index - 4)
                    .toArray();
            builder.add(new AllDifferent(scope, Consistency.DEFAULT));
        }
        builder.output(cells);
        List<List<int[]>> families =
                new ModelStructure(builder.build()).groups.get(0).orElseThrow().families();
        assertEquals(List.of(6, 4), families.stream().map(List::size).toList());
        assertArrayEquals(new int[] {1, 7, 13, 19}, families.get(0).get(1));
    }

    @Test
    void everyNeighbourhoodHoldsItsCentreAndGivesOnlySolutions() {
        for (Model model :
                List.of(PlanningModels.jobShop(5, 4, 2), PlanningModels.tour(12, 2), PlanningModels.cover(60, 2))) {
            ModelStructure structure = new ModelStructure(model);
            long[] first = SolverContexts.firstSolution(model);
            SolverContext context = SolverContexts.around(structure.graph, first, Settings.DEFAULT);
            double[] halfway = LongStream.of(first)
                    .mapToDouble(value -> (double) value - 0.4)
                    .toArray();
            Solvers solvers = new Solvers(
                    context,
                    () -> SearchSpace.of(
                            ModelCompiler.compile(model, SearchSpace.keptVariables(model, Goal.BEST), true),
                            Settings.DEFAULT));
            Neighbourhood neighbourhood = new Neighbourhood(structure.nothingHeld);
            for (Generator generator : Generators.of(context, structure, () -> halfway, () -> halfway)) {
                for (Effort effort : Stream.of(Effort.values())
                        .filter(each -> each.suits(generator))
                        .toList()) {
                    context.centre().moveTo(first);
                    assertTrue(generator.generate(
                            neighbourhood, 2 + context.random().nextInt(generator.capacity() - 1)));
                    if (generator.solvers() != Generator.Solvers.TRAIL) {
                        assertHolds(neighbourhood, first);
                    }
                    solvers.of(effort)
                            .begin(
                                    neighbourhood,
                                    new RoundTarget(context.objectiveValue() - 1, RoundTarget.ANY, 20, 1));
                    SolverContexts.finishRound(solvers.of(effort), context);
                    assertTrue(context.objectiveValue()
                            <= first[context.objective().variable()]);
                }
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"neighbourhoods", "subproblems", "walk"})
    void aTourIsImprovedToItsOptimum(String member) {
        Model model = PlanningModels.tour(24, 3);
        Explorer explorer = Problem.compile(model, Settings.DEFAULT.withPortfolio(List.of(member)))
                .explorer(0);
        explorer.receive(new Imports(
                new Solution(SolverContexts.firstSolution(model), "tree"), OptionalLong.empty(), List.of()));
        long best = Long.MAX_VALUE;
        while (best > 46 && explorer.statistics().total(Counter.WORK) < 100_000_000) {
            explorer.step();
            for (Solution solution : explorer.drain().solutions()) {
                best = solution.values()[model.objective().variable()];
            }
        }
        assertEquals(46, best);
    }

    @Test
    void roundsOnTrimmedSubproblemsImproveOnTheOpening() {
        Model model = PlanningModels.cover(1_000, 5);
        Explorer explorer = Problem.compile(model, Settings.DEFAULT.withPortfolio(List.of("subproblems")))
                .explorer(0);
        while (explorer.statistics().total(Counter.NEIGHBOURHOODS) == 0) {
            explorer.step();
        }
        explorer.drain();
        while (explorer.statistics().total(Counter.SUBPROBLEMS_TRIMMED) < 30) {
            explorer.step();
        }
        assertTrue(explorer.drain().count() > 3);
    }

    @Test
    void theBanditGivesTheWorkToWhatGains() {
        Model model = PlanningModels.cover(60, 4);
        ModelStructure structure = new ModelStructure(model);
        SolverContext context =
                SolverContexts.around(structure.graph, SolverContexts.firstSolution(model), Settings.DEFAULT);
        List<Generator> generators =
                Generators.of(context, structure, () -> null, () -> null).subList(2, 5);
        Bandit bandit = new Bandit(generators, List.of(Effort.TRAIL, Effort.COMPACT));
        long total = 0;
        long onTheBest = 0;
        for (int round = 0; round < 5_000; round++) {
            Arm arm = bandit.pick(context.random());
            boolean pays = arm.generator.equals(generators.get(1)) && arm.effort == Effort.COMPACT;
            long work = arm.effort == Effort.COMPACT ? 200_000 : 20_000;
            bandit.reward(arm, pays ? 1 : 0, work);
            total += work;
            onTheBest += pays ? work : 0;
        }
        assertTrue(onTheBest > 0.6 * (double) total && onTheBest < total, onTheBest + " of " + total);
    }

    private static void assertHolds(Neighbourhood neighbourhood, long[] centre) {
        OpenVariables freed = neighbourhood.freed();
        for (int index = 0; index < freed.size(); index++) {
            assertTrue(freed.domain(index).contains(centre[freed.variable(index)]));
        }
        neighbourhood.precedences().forEach(precedence -> assertTrue(precedence.isSatisfiedBy(centre)));
    }
}
