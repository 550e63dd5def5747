package dev.whittle.engine.local;

import java.util.Arrays;

/**
 * A weighted sum of nodes and a constant, while a graph is built. Arithmetic that would wrap throws {@link
 * ArithmeticException}.
 */
final class NodeSum {
    private int[] nodes = new int[2];
    private long[] coefficients = new long[2];
    private int size;
    private long constant;

    static NodeSum of(int node) {
        return new NodeSum().addTerm(1, node);
    }

    static NodeSum constant(long value) {
        return new NodeSum().add(value);
    }

    int size() {
        return size;
    }

    int node(int term) {
        return nodes[term];
    }

    long coefficient(int term) {
        return coefficients[term];
    }

    long constant() {
        return constant;
    }

    NodeSum add(long value) {
        constant = Math.addExact(constant, value);
        return this;
    }

    NodeSum add(long factor, NodeSum other) {
        for (int term = 0; term < other.size; term++) {
            addTerm(Math.multiplyExact(factor, other.coefficients[term]), other.nodes[term]);
        }
        return add(Math.multiplyExact(factor, other.constant));
    }

    /** A new sum, this less the other. */
    NodeSum minus(NodeSum other) {
        return new NodeSum().add(1, this).add(-1, other);
    }

    /** A new sum, the negation of this Boolean one. */
    NodeSum not() {
        return constant(1).add(-1, this);
    }

    private NodeSum addTerm(long coefficient, int node) {
        if (coefficient != 0) {
            if (size == nodes.length) {
                nodes = Arrays.copyOf(nodes, 2 * size);
                coefficients = Arrays.copyOf(coefficients, 2 * size);
            }
            nodes[size] = node;
            coefficients[size++] = coefficient;
        }
        return this;
    }
}
