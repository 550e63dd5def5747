package dev.whittle.engine.presolve;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.engine.constraint.arithmetic.Maximum;
import dev.whittle.engine.constraint.linear.Linear;
import dev.whittle.engine.constraint.linear.ReifiedLinear;
import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.model.Consistency;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.model.ModelBuilder;
import dev.whittle.engine.model.Objective;
import dev.whittle.engine.model.Phase;
import dev.whittle.engine.model.Reductions;
import dev.whittle.engine.model.Reification;
import dev.whittle.engine.model.Restarts;
import dev.whittle.engine.model.SearchPlan;
import dev.whittle.engine.model.ValueChoice;
import dev.whittle.engine.model.VariableChoice;
import dev.whittle.engine.solve.JobPresolver;
import dev.whittle.engine.testkit.BruteForce;
import dev.whittle.engine.testkit.Puzzles;
import dev.whittle.engine.work.Goal;
import dev.whittle.engine.work.Imports;
import dev.whittle.engine.work.Nogood;
import dev.whittle.engine.work.Settings;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What presolve makes of small examples. {@link RandomPresolveTest} shows that it is sound. */
class PresolverTest {
    private final ModelBuilder builder = new ModelBuilder();

    @Test
    void parallelRowsMergeAndCoefficientsShrink() {
        int[] bools = outputs(3, IntSet.BOOLEAN);
        require(new long[] {10, 2, 2}, bools, Relation.AT_LEAST, 3);
        require(new long[] {-15, -3, -3}, bools, Relation.AT_MOST, -6);

        List<Constraint> left = presolve().model().constraints();
        assertEquals(1, left.size());
        assertArrayEquals(new long[] {2, 1, 1}, ((Linear) left.get(0)).coefficients());
        assertEquals(2, ((Linear) left.get(0)).constant());
    }

    @Test
    void aHiddenViewLeavesAndComesBack() {
        int[] kept = outputs(2, IntSet.range(0, 9));
        int view = builder.variable(IntSet.range(-99, 99));
        require(new long[] {2, -1}, new int[] {kept[0], view}, Relation.EQUAL, -1);
        builder.add(Linear.compare(view, Relation.AT_MOST, kept[1], 0));

        Presolved presolved = presolve();
        assertFalse(presolved.isShared(view));
        long[] values = Arrays.copyOf(new long[] {3, 8}, presolved.model().variableCount());
        assertArrayEquals(new long[] {3, 8, 7}, presolved.restore(values));
        Nogood onView = new Nogood(List.of(new Atom(view, Relation.EQUAL, 7)));
        assertEquals(
                List.of(),
                new Imports(null, OptionalLong.empty(), List.of(onView))
                        .within(presolved)
                        .nogoods());
    }

    @Test
    void aDomainThatIsEmptyOrBecomesSoIsReportedAsInfeasible() {
        builder.add(new Maximum(outputs(2, IntSet.BOOLEAN), builder.variable(IntSet.range(2, 3))));
        assertTrue(presolve().report().infeasible());
        builder.variable(IntSet.EMPTY);
        assertTrue(presolve().report().infeasible());
        assertTrue(reductions().isEmpty());
    }

    @Test
    void aCycleOverTheWidestDomainsTakesLittleWork() {
        for (IntSet domain : List.of(IntSet.range(0, 1L << 50), IntSet.ALL)) {
            int[] cycle = outputs(4, domain);
            for (int i = 0; i < cycle.length; i++) {
                builder.add(Linear.compare(cycle[i], Relation.AT_MOST, cycle[(i + 1) % 4], -1));
            }
        }
        assertTrue(presolve().report().work() < 10_000);
    }

    @Test
    void theBudgetGrowsWithTheModelAndIsKept() {
        Model queens = Puzzles.queens(30);
        long loading = Presolver.presolve(queens, new PresolveEffort(Set.of(), 0, 0))
                .report()
                .work();
        long work = Presolver.presolve(queens, new PresolveEffort(EnumSet.allOf(Technique.class), 0, 2))
                .report()
                .work();
        assertTrue(work > loading && work < 3 * loading, work + " after " + loading);
    }

    @Test
    void dualFixingSeesThroughAReifiedConditionAndTheObjective() {
        int[] starts = outputs(2, IntSet.range(0, 100));
        int late = builder.variable(IntSet.BOOLEAN);
        int cost = builder.variable(IntSet.range(0, 205));
        builder.add(new ReifiedLinear(
                new long[] {1}, new int[] {starts[0]}, Relation.AT_LEAST, 50, late, Reification.EQUIVALENT));
        require(new long[] {1, 1}, starts, Relation.AT_LEAST, 7);
        require(new long[] {1, 1, 5, -1}, new int[] {starts[0], starts[1], late, cost}, Relation.EQUAL, 0);
        builder.objective(new Objective(cost, false));

        Reductions reductions = reductions();
        assertTrue(reductions.keeps(new long[] {0, 7, 0, 7}));
        assertFalse(reductions.keeps(new long[] {0, 8, 0, 8}));
    }

    @Test
    void aDominatedChoiceIsRuledOutThoughProbingBoundsTheObjective() {
        int[] first = outputs(4, IntSet.BOOLEAN);
        int[] second = outputs(3, IntSet.BOOLEAN);
        int gain = builder.variable(IntSet.range(0, 99));
        require(new long[] {1, 1, 1, 1}, first, Relation.EQUAL, 1);
        require(new long[] {1, 1, 1}, second, Relation.EQUAL, 1);
        require(new long[] {2, 3, 5, 7, 1, 4, 6}, IntStream.range(0, 7).toArray(), Relation.AT_MOST, 9);
        require(new long[] {4, 3, 6, 9, 2, 5, 8, -1}, IntStream.range(0, 8).toArray(), Relation.EQUAL, 0);
        builder.objective(new Objective(gain, true));

        assertTrue(presolve().model().domain(gain).max() < 37);
        assertFalse(reductions().keeps(new long[] {0, 1, 0, 0, 0, 0, 1, 11}));
    }

    @Test
    void interchangeableRowsAreOrdered() {
        int[][] rows = new int[4][];
        for (int i = 0; i < rows.length; i++) {
            rows[i] = outputs(3, IntSet.range(0, 2));
            require(new long[] {1, 2, 3}, rows[i], Relation.EQUAL, 6);
        }
        int[] column = Stream.of(rows).mapToInt(row -> row[0]).toArray();
        require(new long[] {1, 1, 1, 1}, column, Relation.NOT_EQUAL, 5);

        Model model = builder.build();
        Set<List<String>> multisets = new HashSet<>();
        for (long[] solution : Backtracking.solutions(model)) {
            multisets.add(Stream.of(rows)
                    .map(row -> BruteForce.project(solution, row).toString())
                    .sorted()
                    .toList());
        }
        assertEquals(
                multisets.size(),
                Backtracking.solutions(reductions().applyTo(model)).size());
    }

    @Test
    void interchangeableColoursAreUsedInOrder() {
        int[] path = outputs(4, IntSet.range(1, 4));
        for (int i = 1; i < path.length; i++) {
            builder.add(Linear.compare(path[i - 1], Relation.NOT_EQUAL, path[i], 0));
        }
        // The partitions of a path of four nodes into independent sets.
        assertEquals(
                5, Backtracking.solutions(reductions().applyTo(builder.build())).size());
    }

    @Test
    void onlyAFreeSearchForTheBestChoosesReductions() {
        int[] pair = outputs(2, IntSet.range(1, 4));
        builder.add(Linear.compare(pair[0], Relation.NOT_EQUAL, pair[1], 0));
        Settings free = Settings.DEFAULT.withFree(true);
        assertTrue(drops(Settings.DEFAULT));
        assertFalse(
                drops(free.withGoal(Goal.ALL)) || drops(free.withGoal(Goal.COUNT)) || drops(free.withPresolve(false)));
        builder.search(SearchPlan.of(List.of(new Phase(pair, VariableChoice.INPUT_ORDER, ValueChoice.MAX))));
        assertFalse(drops(Settings.DEFAULT));
        assertTrue(reductions().keeps(new long[] {4, 3}) && drops(free));
        builder.search(
                new SearchPlan(List.of(), Restarts.NONE, List.of(new Atom(0, Relation.EQUAL, 3)), new int[0], 0));
        assertFalse(drops(free));
        assertThrows(
                IllegalArgumentException.class,
                () -> JobPresolver.under(builder.build(), free.withGoal(Goal.ALL), reductions()));
    }

    private boolean drops(Settings settings) {
        return !JobPresolver.choosing(builder.build(), settings).reductions().isEmpty();
    }

    private int[] outputs(int count, IntSet domain) {
        int[] variables =
                IntStream.range(0, count).map(i -> builder.variable(domain)).toArray();
        builder.output(variables);
        return variables;
    }

    private void require(long[] coefficients, int[] variables, Relation relation, long constant) {
        builder.add(new Linear(coefficients, variables, relation, constant, Consistency.DEFAULT));
    }

    private Presolved presolve() {
        return Presolver.presolve(builder.build(), PresolveEffort.FREE_SEARCH);
    }

    private Reductions reductions() {
        return Presolver.presolveAndReduce(builder.build(), PresolveEffort.FREE_SEARCH)
                .reductions();
    }
}
