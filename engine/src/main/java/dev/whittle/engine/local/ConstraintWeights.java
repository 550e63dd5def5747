package dev.whittle.engine.local;

import dev.whittle.engine.domain.IntList;
import java.util.Arrays;

/**
 * The weights of the breakout method (Morris, 1993): at a local minimum, what is violated counts for more. Weights
 * decay by way of an increment that grows, so a local minimum costs only in proportion to what is violated.
 */
final class ConstraintWeights {
    /** An increment, or a weight in increments, that is larger than this is scaled back. */
    private static final double LARGEST = 1e30;

    private static final int BUMP_EFFORT = 4;

    private final InvariantGraph graph;
    private final MoveEvaluator evaluator;
    private final double[] weights;
    private double increment = 1;

    ConstraintWeights(InvariantGraph graph, MoveEvaluator evaluator) {
        this.graph = graph;
        this.evaluator = evaluator;
        weights = evaluator.weights;
    }

    /** Makes a typical move weigh 1 in each constraint, and in the cost if that counts. */
    void reset(boolean countsCost) {
        increment = 1;
        Arrays.setAll(weights, node -> node == graph.cost && !countsCost ? 0 : 1 / graph.nodes[node].scale);
        evaluator.effort += (long) BUMP_EFFORT * weights.length;
    }

    /** Raises the weights of the violated constraints, or if there are none that of the cost. */
    void bump(JumpStyle style) {
        IntList violated = evaluator.violated();
        double heaviest = violated.isEmpty() ? raise(graph.cost, style) : 0;
        for (int i = 0; i < violated.size(); i++) {
            heaviest = Math.max(heaviest, raise(violated.get(i), style));
        }
        evaluator.effort += BUMP_EFFORT * (1L + violated.size());
        increment /= style.decay();
        if (heaviest > LARGEST * increment) {
            reset(weights[graph.cost] > 0);
        } else if (increment > LARGEST) {
            Arrays.setAll(weights, node -> weights[node] / increment);
            evaluator.effort += weights.length;
            increment = 1;
        }
    }

    private double raise(int node, JumpStyle style) {
        weights[node] += increment / graph.nodes[node].scale + style.interest() * weights[node];
        return weights[node];
    }
}
