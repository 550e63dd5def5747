package dev.whittle.engine.local;

import dev.whittle.engine.domain.IntSet;
import org.jspecify.annotations.Nullable;

/**
 * A node of an {@link InvariantGraph}. It computes a raw value from earlier nodes, and compares that with a range. A
 * test then has the value 1 inside the range and 0 outside. Any other node has the nearest value in the range, and its
 * distance from the raw value is a violation. So one node is a definition, a constraint, or both.
 */
final class GraphNode {
    /** Where the raw value comes from. */
    enum Source {
        /** The search sets it. */
        DECISION,
        /** A weighted sum of the inputs, and the constant. */
        SUM,
        /** 1 if the only input equals the constant, else 0. */
        INDICATOR,
        /** An {@link Invariant}. */
        FUNCTION
    }

    static final int[] NO_NODES = {};
    private static final long[] NO_COEFFICIENTS = {};

    final Source source;
    int[] inputs = NO_NODES;
    long[] coefficients = NO_COEFFICIENTS;
    long constant;

    @Nullable
    Invariant function;

    /** The values of a decision. */
    IntSet domain = IntSet.EMPTY;

    boolean isTest;
    long low;
    long high;

    /** Bounds on the raw value. */
    long rawMin;

    long rawMax;

    /** How far a typical move shifts the raw value. Violations are weighed in this unit. */
    double scale = 1;

    /** Its indicators by value from {@link #min}, and 0 for none. A change thus reaches two, whatever their number. */
    int[] indicators = NO_NODES;

    GraphNode(Source source, long rawMin, long rawMax) {
        this.source = source;
        this.rawMin = rawMin;
        this.rawMax = rawMax;
        low = rawMin;
        high = rawMax;
    }

    long min() {
        return isTest ? 0 : low;
    }

    long max() {
        return isTest ? 1 : high;
    }

    /** Whether it can be violated. */
    boolean isConstraint() {
        return !isTest && (low > rawMin || high < rawMax);
    }

    /** The node that says whether this one has the value, or 0 if there is none. */
    int indicator(long value) {
        return indicators.length == 0 ? 0 : indicators[(int) (value - min())];
    }

    /** The raw value of a node that is no decision, from scratch. */
    long compute(long[] values) {
        if (function != null) {
            return Math.max(rawMin, Math.min(rawMax, function.evaluate(values)));
        }
        if (source == Source.INDICATOR) {
            return values[inputs[0]] == constant ? 1 : 0;
        }
        long sum = constant;
        for (int term = 0; term < inputs.length; term++) {
            sum += coefficients[term] * values[inputs[term]];
        }
        return sum;
    }
}
