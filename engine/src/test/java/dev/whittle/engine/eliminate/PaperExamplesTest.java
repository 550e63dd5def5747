package dev.whittle.engine.eliminate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.engine.constraint.arithmetic.Minimum;
import dev.whittle.engine.constraint.arithmetic.Product;
import dev.whittle.engine.constraint.linear.Linear;
import dev.whittle.engine.constraint.linear.ReifiedLinear;
import dev.whittle.engine.constraint.logic.Clause;
import dev.whittle.engine.constraint.logic.Conjunction;
import dev.whittle.engine.constraint.logic.Disjunction;
import dev.whittle.engine.domain.Grouping;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.model.Consistency;
import dev.whittle.engine.model.ModelBuilder;
import dev.whittle.engine.model.Objective;
import dev.whittle.engine.model.Reification;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PaperExamplesTest {
    private static final int[] NONE = {};
    private static final IntSet WIDE = IntSet.range(-1000, 1000);

    private final ModelBuilder builder = new ModelBuilder();

    /** Example 1.1. */
    @Test
    void aSatisfiedDisjunctionTakesItsOtherSidesAlong() {
        int[] x = outputs(2, 10);
        int[] y = outputs(2, 10);
        int[] sides = {leftOf(x[0], x[1]), leftOf(x[1], x[0]), leftOf(y[0], y[1]), leftOf(y[1], y[0])};
        builder.add(new Clause(sides, NONE));
        Node node = new Node(builder.build());
        assertEquals(0, node.analyse());
        node.narrow(y[0], 0, 4);
        node.narrow(y[1], 8, 10);
        assertEquals(2, node.analyse());
        assertEquals(0, node.state.liveCount());
        assertEquals(2, node.eliminator.eliminatedVariables());
    }

    /** Example 1.2. */
    @Test
    void aDistanceThatIsLargeEnoughTakesItsDecompositionAlong() {
        int[] x = outputs(2, 30);
        int[] y = outputs(2, 30);
        int[] squares = {squaredDifference(x), squaredDifference(y)};
        builder.add(new Linear(new long[] {1, 1}, squares, Relation.AT_LEAST, 25, Consistency.DEFAULT));
        Node node = new Node(builder.build());
        assertEquals(0, node.analyse());
        node.narrow(x[0], 0, 10);
        node.narrow(x[1], 15, 30);
        assertEquals(IntSet.range(25, 900), node.domain(squares[0]));
        assertEquals(4, node.analyse());
        assertEquals(0, node.state.liveCount());
    }

    /** Example 1.3, where position 2 decides one way or the other. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aDecidedPositionTakesTheRestOfALexicographicChainAlong(boolean less) {
        int[] x = outputs(8, 9);
        int[] y = outputs(8, 9);
        int rest = builder.constant(0);
        for (int i = x.length - 1; i >= 0; i--) {
            int tied = bool();
            int[] both = {compare(x[i], Relation.EQUAL, y[i], 0), rest};
            builder.add(new Conjunction(both, NONE, tied, Reification.EQUIVALENT));
            int[] ways = {compare(x[i], Relation.AT_MOST, y[i], -1), tied};
            rest = i == 0 ? builder.constant(1) : bool();
            builder.add(new Disjunction(ways, NONE, rest, Reification.EQUIVALENT));
        }
        Node node = new Node(builder.build());
        node.analyse();
        assertTrue(isConstrained(node, x[7]));
        node.narrow(less ? x[2] : y[2], 0, 4);
        node.narrow(less ? y[2] : x[2], 5, 9);
        assertTrue(isConstrained(node, x[7]));
        node.analyse();
        for (int i = 0; i < x.length; i++) {
            assertEquals(i < 2, isConstrained(node, x[i]), "position " + i);
        }
    }

    /** Example 1.4. */
    @Test
    void theObjectivesDefinitionSleepsUntilABetterBoundArrives() {
        int[] x = outputs(2, 9);
        int cost = builder.variable(WIDE);
        builder.add(new Linear(
                new long[] {3, 2, -1}, new int[] {x[0], x[1], cost}, Relation.EQUAL, 0, Consistency.DEFAULT));
        builder.objective(new Objective(cost, false));
        Node node = new Node(builder.build());
        node.narrow(cost, 0, 30);
        DormantObjective.suspend(node.state, node.variable(cost));
        assertEquals(1, node.state.liveCount(), "some sums exceed the bound");
        node.narrow(x[0], 0, 4);
        assertEquals(0, node.analyse());
        DormantObjective.suspend(node.state, node.variable(cost));
        assertEquals(0, node.state.liveCount());
        assertTrue(DormantObjective.wake(node.state));
        node.narrow(cost, 0, 5);
        assertEquals(IntSet.range(0, 2), node.domain(x[1]));
    }

    /** Example 2.3. The second argument is hidden here, and defined by a sum. */
    @Test
    void anArgumentThatCannotBeTheMinimumFreesItsDefinition() {
        int[] terms = outputs(2, 15);
        int[] y = {builder.variable(IntSet.range(2, 10)), builder.variable(WIDE), builder.variable(IntSet.range(0, 15))
        };
        int minimum = builder.variable(IntSet.range(0, 10));
        builder.output(minimum, y[0], y[2]);
        builder.add(new Minimum(y, minimum));
        builder.add(new Linear(
                new long[] {1, 1, -1}, new int[] {terms[0], terms[1], y[1]}, Relation.EQUAL, 0, Consistency.DEFAULT));
        Node node = new Node(builder.build());
        node.narrow(terms[0], 9, 10);
        assertEquals(0, node.analyse());
        node.narrow(terms[0], 10, 10);
        assertEquals(IntSet.range(10, 25), node.domain(y[1]));
        assertEquals(1, node.analyse());
        assertTrue(isConstrained(node, minimum));
        assertFalse(isConstrained(node, terms[1]));
    }

    private static boolean isConstrained(Node node, int modelVariable) {
        Grouping propagators = node.state.network().propagatorsOfVariable();
        int variable = node.variable(modelVariable);
        return IntStream.range(propagators.start(variable), propagators.end(variable))
                .anyMatch(at -> node.state.isLive(propagators.item(at)));
    }

    private int[] outputs(int count, long max) {
        int[] variables = IntStream.generate(() -> builder.variable(IntSet.range(0, max)))
                .limit(count)
                .toArray();
        builder.output(variables);
        return variables;
    }

    private int squaredDifference(int[] pair) {
        int difference = builder.variable(WIDE);
        int square = builder.variable(WIDE);
        int[] terms = {pair[0], pair[1], difference};
        builder.add(new Linear(new long[] {1, -1, -1}, terms, Relation.EQUAL, 0, Consistency.DEFAULT));
        builder.add(new Product(difference, difference, square));
        return square;
    }

    private int leftOf(int start, int next) {
        return compare(start, Relation.AT_MOST, next, -3);
    }

    private int compare(int x, Relation relation, int y, long offset) {
        int control = bool();
        builder.add(ReifiedLinear.compare(x, relation, y, offset, control, Reification.EQUIVALENT));
        return control;
    }

    private int bool() {
        return builder.variable(IntSet.BOOLEAN);
    }
}
