package dev.whittle.engine.local;

import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Values;
import dev.whittle.engine.local.GraphNode.Source;
import dev.whittle.engine.local.Invariants.ArrayEntry;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Adds nodes in topological order, and keeps bounds on each. A sum that could leave the range of variables is refused
 * with an {@link ArithmeticException}, so the search needs no check for overflow.
 */
final class InvariantGraphBuilder {
    /** Only a node with fewer values than this gets a table of indicators. */
    private static final int WIDEST_INDEXED = 2048;

    /** A typical move of an integer crosses this part of its range. */
    private static final double TYPICAL_STEP = 0.25;

    private final List<GraphNode> nodes = new ArrayList<>();
    private final Map<Long, Integer> constants = new HashMap<>();

    /** Node 0 is a constant, so that 0 can stand for no indicator. */
    InvariantGraphBuilder() {
        node(NodeSum.constant(0));
    }

    int size() {
        return nodes.size();
    }

    int decision(IntSet domain) {
        GraphNode node = new GraphNode(Source.DECISION, domain.min(), domain.max());
        node.domain = domain;
        node.scale = typicalStep(domain.min(), domain.max());
        return add(node);
    }

    long min(NodeSum sum) {
        return bound(sum, false);
    }

    long max(NodeSum sum) {
        return bound(sum, true);
    }

    /** Whether the sum is an entry of an array of constants that all lie in the set. */
    boolean looksUpIn(NodeSum sum, IntSet set) {
        return isNode(sum) && nodes.get(sum.node(0)).function instanceof ArrayEntry entry && entry.isAlwaysIn(set);
    }

    /** A node with the value of the sum. */
    int node(NodeSum sum) {
        if (sum.size() == 0) {
            return constants.computeIfAbsent(sum.constant(), value -> add(sumNode(sum)));
        }
        return isNode(sum) ? sum.node(0) : add(sumNode(sum));
    }

    /** Whether the sum lies in the range, as 0 or 1. */
    NodeSum test(NodeSum sum, long low, long high) {
        GraphNode node = sumNode(sum);
        node.low = Math.max(low, node.rawMin);
        node.high = Math.min(high, node.rawMax);
        if (node.low > node.high || !node.isConstraint()) {
            return NodeSum.constant(node.low > node.high ? 0 : 1);
        }
        if (sum.size() == 1 && node.low == node.high) {
            long multiple = node.low - sum.constant();
            if (multiple % sum.coefficient(0) != 0) {
                return NodeSum.constant(0);
            }
            GraphNode input = nodes.get(sum.node(0));
            if (input.max() - input.min() < WIDEST_INDEXED) {
                return indicator(sum.node(0), multiple / sum.coefficient(0));
            }
        }
        node.isTest = true;
        return NodeSum.of(add(node));
    }

    NodeSum equalTo(NodeSum sum, long value) {
        return test(sum, value, value);
    }

    /** Requires the sum to lie in the range. */
    void require(NodeSum sum, long low, long high) {
        GraphNode node = sumNode(sum);
        if (narrow(node, low, high)) {
            add(node);
        }
    }

    /** Requires the sum to lie in the range, and returns its nearest value there, in at most one term. */
    NodeSum confine(NodeSum sum, long low, long high) {
        GraphNode node = sumNode(sum);
        return narrow(node, low, high) || sum.size() > 1 ? NodeSum.of(add(node)) : sum;
    }

    /** The value of a function that lies between the bounds. Outside the range of variables it is violated. */
    NodeSum function(Invariant function, long min, long max) {
        GraphNode node = functionNode(function, min, max);
        narrow(node, Values.MIN, Values.MAX);
        node.scale = typicalStep(node.low, node.high);
        return NodeSum.of(add(node));
    }

    /** Requires a measure of violation, which a typical move changes by the scale, to be 0. */
    void requireZero(Invariant measure, double scale) {
        GraphNode node = functionNode(measure, 0, Values.MAX);
        node.high = 0;
        node.scale = scale;
        add(node);
    }

    /** The graph. The cost, which is to be made small, becomes its last node. */
    InvariantGraph build(NodeSum cost) {
        GraphNode node = sumNode(cost);
        node.high = node.low;
        add(node);
        return new InvariantGraph(nodes.toArray(GraphNode[]::new));
    }

    private NodeSum indicator(int input, long value) {
        GraphNode of = nodes.get(input);
        if (of.source == Source.DECISION && !of.domain.contains(value)) {
            return NodeSum.constant(0);
        }
        if (of.max() - of.min() == 1) {
            NodeSum isMax = NodeSum.of(input).add(-of.min());
            return value == of.max() ? isMax : isMax.not();
        }
        if (of.indicators.length == 0) {
            of.indicators = new int[(int) (of.max() - of.min() + 1)];
        }
        if (of.indicator(value) == 0) {
            GraphNode node = new GraphNode(Source.INDICATOR, 0, 1);
            node.inputs = new int[] {input};
            node.constant = value;
            of.indicators[(int) (value - of.min())] = add(node);
        }
        return NodeSum.of(of.indicator(value));
    }

    /** Sets the range, and says whether it can be violated. */
    private static boolean narrow(GraphNode node, long low, long high) {
        if (low > node.rawMax || high < node.rawMin) {
            node.low = Math.max(Values.MIN, Math.min(Values.MAX, low > node.rawMax ? low : high));
            node.high = node.low;
        } else {
            node.low = Math.max(low, node.rawMin);
            node.high = Math.min(high, node.rawMax);
        }
        return node.isConstraint();
    }

    private GraphNode sumNode(NodeSum sum) {
        GraphNode node = new GraphNode(Source.SUM, min(sum), max(sum));
        node.inputs = new int[sum.size()];
        node.coefficients = new long[sum.size()];
        node.constant = sum.constant();
        long magnitude = Math.absExact(sum.constant());
        double steps = 0;
        for (int term = 0; term < sum.size(); term++) {
            GraphNode input = nodes.get(sum.node(term));
            long factor = Math.absExact(sum.coefficient(term));
            node.inputs[term] = sum.node(term);
            node.coefficients[term] = sum.coefficient(term);
            magnitude = Math.addExact(magnitude, Math.multiplyExact(factor, Math.max(-input.min(), input.max())));
            steps += (double) factor * (input.isTest ? 1 : input.scale);
        }
        if (magnitude > Values.MAX) {
            throw new ArithmeticException("a sum may leave the range of variables");
        }
        node.scale = Math.max(1, steps / Math.max(1, sum.size()));
        return node;
    }

    private static GraphNode functionNode(Invariant function, long min, long max) {
        GraphNode node = new GraphNode(Source.FUNCTION, justInRange(min), justInRange(max));
        node.function = function;
        node.inputs = function.inputs;
        return node;
    }

    private static long justInRange(long value) {
        return Math.max(Values.MIN - 1, Math.min(Values.MAX + 1, value));
    }

    private long bound(NodeSum sum, boolean upper) {
        long bound = sum.constant();
        for (int term = 0; term < sum.size(); term++) {
            GraphNode input = nodes.get(sum.node(term));
            long extreme = (sum.coefficient(term) > 0) == upper ? input.max() : input.min();
            bound = Math.addExact(bound, Math.multiplyExact(sum.coefficient(term), extreme));
        }
        return bound;
    }

    private static boolean isNode(NodeSum sum) {
        return sum.size() == 1 && sum.coefficient(0) == 1 && sum.constant() == 0;
    }

    private static double typicalStep(long min, long max) {
        return Math.max(1, TYPICAL_STEP * (double) (max - min));
    }

    private int add(GraphNode node) {
        nodes.add(node);
        return nodes.size() - 1;
    }
}
