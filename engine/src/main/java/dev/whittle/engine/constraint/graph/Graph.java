package dev.whittle.engine.constraint.graph;

import dev.whittle.engine.constraint.distinct.AllDifferent;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Values;
import dev.whittle.engine.kernel.Domains;
import dev.whittle.engine.kernel.Explanation;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.model.Consistency;
import dev.whittle.engine.model.Rewriter;

/** The successor variables of the nodes {@code 0..size-1}, whose values are the nodes counted from another number. */
final class Graph {
    static final int NONE = -1;

    final int[] successors;
    final int size;
    private final long firstNode;

    Graph(int[] successors, long firstNode) {
        this.successors = successors;
        this.firstNode = firstNode;
        size = successors.length;
    }

    static void requireNumberable(int[] successors, long firstNode) {
        if (firstNode < Values.MIN || firstNode > Values.MAX - successors.length + 1) {
            throw new IllegalArgumentException("nodes cannot be numbered from " + firstNode);
        }
    }

    /** The number of nodes that are not their own successors if they form one cycle, else {@link #NONE}. */
    int tourLength(long[] values) {
        int visited = 0;
        int start = NONE;
        for (int node = 0; node < size; node++) {
            long successor = values[successors[node]];
            if (successor < firstNode || successor >= value(size)) {
                return NONE;
            }
            if (successor != value(node)) {
                visited++;
                start = node;
            }
        }
        int node = start;
        for (int steps = 1; steps <= visited; steps++) {
            node = node(values[successors[node]]);
            if ((node == start) != (steps == visited)) {
                return NONE;
            }
        }
        return visited;
    }

    void requirePermutation(Rewriter rewriter, Consistency consistency) {
        for (int successor : successors) {
            rewriter.restrict(successor, IntSet.range(firstNode, value(size - 1)));
        }
        rewriter.add(
                new AllDifferent(successors, consistency == Consistency.DEFAULT ? Consistency.VALUE : consistency));
    }

    long value(int node) {
        return firstNode + node;
    }

    int node(long value) {
        return (int) (value - firstNode);
    }

    /** The node's successor if it is fixed, else {@link #NONE}. */
    int successor(Domains domains, int node) {
        return domains.isFixed(successors[node]) ? node(domains.min(successors[node])) : NONE;
    }

    /** Whether the tour must visit the node. */
    boolean isMandatory(Domains domains, int node) {
        return !domains.contains(successors[node], value(node));
    }

    /** The first mandatory node outside a set, or {@link #NONE}. */
    int mandatoryOutside(Explanation why, NodeSet set) {
        for (int node = 0; node < size; node++) {
            if (!set.contains(node) && isMandatory(why, node)) {
                return node;
            }
        }
        return NONE;
    }

    void addMandatory(Explanation why, int node) {
        why.notEqual(successors[node], value(node));
    }

    /** Whether the successors are all fixed. */
    boolean isFixed(State state) {
        for (int successor : successors) {
            if (!state.isFixed(successor)) {
                return false;
            }
        }
        return true;
    }
}
