package dev.whittle.engine.neighbourhood;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.engine.constraint.arithmetic.Maximum;
import dev.whittle.engine.constraint.element.ConstantElement;
import dev.whittle.engine.constraint.element.Element;
import dev.whittle.engine.constraint.graph.Circuit;
import dev.whittle.engine.constraint.graph.PathCumul;
import dev.whittle.engine.constraint.linear.Linear;
import dev.whittle.engine.constraint.scheduling.Cumulative;
import dev.whittle.engine.constraint.scheduling.SetupDisjunctive;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.model.Consistency;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.model.ModelBuilder;
import dev.whittle.engine.model.Objective;
import dev.whittle.engine.model.Phase;
import dev.whittle.engine.model.SearchPlan;
import dev.whittle.engine.model.ValueChoice;
import dev.whittle.engine.model.VariableChoice;
import dev.whittle.engine.subproblem.ConstraintGraph;
import dev.whittle.engine.subproblem.Neighbourhood;
import dev.whittle.engine.subproblem.SolverContext;
import dev.whittle.engine.testkit.SolverContexts;
import dev.whittle.engine.work.Settings;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlanGeneratorTest {
    private static final int VISITS = 7;

    /** Visits lie on a line at 1 to 7, and a vehicle holds four: the best routes turn at 7 and at 3. */
    @Test
    void routesBecomeTheShortest() {
        SolverContext context = context(routes(new ModelBuilder(), false));
        assertTrue(context.objectiveValue() > 20);
        improve(context, 2);
        assertEquals(2 * 7 + 2 * 3, context.objectiveValue());
    }

    /** The same problem as MiniZinc has it: one tour from 1, on which either of two depots empties the load. */
    @Test
    void soDoRoutesWhoseLoadsAreElementsAndSums() {
        ModelBuilder model = new ModelBuilder();
        int size = VISITS + 2;
        int[] successors = variables(model, size, IntSet.range(1, size));
        int[] loads = variables(model, size, IntSet.range(0, 4));
        model.add(new Circuit(successors, 1, Consistency.DEFAULT));
        for (int node = 0; node < size; node++) {
            int next = model.variable(node < VISITS ? IntSet.range(0, 4) : IntSet.of(0));
            model.add(new Element(loads, 1, successors[node], next, Consistency.DEFAULT));
            if (node < VISITS) {
                model.add(Linear.compare(next, Relation.EQUAL, loads[node], 1));
            }
        }
        SolverContext context = context(minimizing(model, length(model, successors, 1, 0), successors));
        assertTrue(context.objectiveValue() > 20);
        assertEquals(60, improve(context, 2).weight(), "the model refused a plan");
        assertEquals(2 * 7 + 2 * 3, context.objectiveValue());
    }

    /** The plan knows nothing of a sum that keeps the routes long. */
    @Test
    void aPlanThatTheModelRefusesMovesNothingAndLosesItsShare() {
        SolverContext context = context(routes(new ModelBuilder(), true));
        Generator generator = improve(context, 3);
        assertTrue(context.objectiveValue() >= 22);
        assertTrue(generator.weight() < 10, () -> "weight " + generator.weight());
    }

    /** Two jobs of three steps, and two machines that may be slow to change jobs. Without set-ups they are cumulative. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aShopKeepsEachJobOnOneMachine(boolean hasSetups) {
        ModelBuilder model = new ModelBuilder();
        int[] starts = variables(model, 6, IntSet.range(0, 200));
        int[] ends = variables(model, 2, IntSet.range(0, 200));
        int[][] on = {variables(model, 6, IntSet.BOOLEAN), variables(model, 6, IntSet.BOOLEAN)};
        for (int task = 0; task < 6; task++) {
            int size = model.variable(IntSet.range(4, 5));
            model.add(Linear.total(new long[] {1, 1}, new int[] {on[0][task], on[1][task]}, model.constant(1)));
            model.add(Linear.total(new long[] {4, 5}, new int[] {on[0][task], on[1][task]}, size));
            boolean last = task % 3 == 2;
            int[] terms = {starts[task], size, last ? ends[task / 3] : starts[task + 1]};
            model.add(new Linear(
                    new long[] {1, 1, -1}, terms, last ? Relation.EQUAL : Relation.AT_MOST, 0, Consistency.DEFAULT));
        }
        for (int machine = 0; machine < 2; machine++) {
            int[] durations = variables(model, 6, IntSet.of(4 + machine));
            model.add(
                    !hasSetups
                            ? new Cumulative(starts, durations, on[machine], model.constant(1), Consistency.DEFAULT)
                            : new SetupDisjunctive(
                                    starts,
                                    durations,
                                    on[machine],
                                    new long[] {0, 0, 0, 1, 1, 1},
                                    new long[] {0, 9, 9, 0},
                                    new long[0]));
        }
        int makespan = model.variable(IntSet.range(0, 200));
        model.add(new Maximum(ends, makespan));
        SolverContext context = context(minimizing(model, makespan, on[0]));
        assertTrue(context.objectiveValue() > 15);
        improve(context, 1);
        assertEquals(3 * 5, context.objectiveValue());
    }

    private static Model routes(ModelBuilder model, boolean keptLong) {
        int size = VISITS + 4;
        int[] successors = variables(model, VISITS + 2, IntSet.range(0, size - 1));
        int[] tour = Arrays.copyOf(successors, size);
        tour[size - 2] = model.constant(VISITS + 1);
        tour[size - 1] = model.constant(VISITS);
        model.add(new Circuit(tour, 0, Consistency.DEFAULT));
        long[] demands =
                LongStream.range(0, size).map(node -> node < VISITS ? 1 : 0).toArray();
        model.add(new PathCumul(successors, variables(model, size, IntSet.range(0, 4)), demands, new long[0], true));
        return minimizing(model, length(model, successors, 0, keptLong ? 22 : 0), successors);
    }

    private static int length(ModelBuilder model, int[] successors, int firstNode, int least) {
        long[] at = {5, 1, 7, 2, 6, 3, 4, 0, 0, 0, 0};
        int[] legs = variables(model, successors.length, IntSet.range(0, VISITS));
        for (int tail = 0; tail < legs.length; tail++) {
            long from = at[tail];
            model.add(new ConstantElement(
                    LongStream.of(at).map(to -> Math.abs(to - from)).toArray(),
                    firstNode,
                    successors[tail],
                    legs[tail]));
        }
        int length = model.variable(IntSet.range(least, 100));
        model.add(Linear.total(LongStream.generate(() -> 1).limit(legs.length).toArray(), legs, length));
        return length;
    }

    private static Model minimizing(ModelBuilder model, int objective, int[] first) {
        model.output(IntStream.range(0, model.variableCount()).toArray());
        model.objective(new Objective(objective, false));
        model.search(SearchPlan.of(List.of(new Phase(first, VariableChoice.INPUT_ORDER, ValueChoice.MIN))));
        return model.build();
    }

    private static int[] variables(ModelBuilder model, int count, IntSet domain) {
        return IntStream.generate(() -> model.variable(domain)).limit(count).toArray();
    }

    private static SolverContext context(Model model) {
        return SolverContexts.around(
                new ConstraintGraph(model), SolverContexts.firstSolution(model), Settings.DEFAULT.withPresolve(false));
    }

    private static Generator improve(SolverContext context, int rounds) {
        ModelStructure structure = new ModelStructure(context.graph().model());
        Generator generator = Generators.of(context, structure, () -> null, () -> null).stream()
                .filter(PlanGenerator.class::isInstance)
                .findFirst()
                .orElseThrow();
        for (int round = 0; round < rounds; round++) {
            generator.generate(new Neighbourhood(structure.nothingHeld), 1);
            assertEquals(
                    Optional.empty(),
                    context.graph().model().violation(context.centre().toArray()));
        }
        return generator;
    }
}
