package dev.whittle.engine.constraint.graph;

import dev.whittle.engine.kernel.Explanation;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.model.Poster;

/** A copy of a graph's possible edges, in which to search for what reaches what, and to state the edges that are gone. */
final class Reach {
    /** The edges take a bit each, in every thread. */
    private static final int MOST_NODES = 4096;
    /** An explanation may have an atom for each missing edge. */
    private static final int MOST_NODES_TO_EXPLAIN = 200;

    /** Each node's possible successors. */
    final NodeSet[] edges;

    private final Graph graph;
    private final int[] pending;

    Reach(Graph graph) {
        this.graph = graph;
        edges = NodeSet.array(graph.size, graph.size);
        pending = new int[graph.size];
    }

    /** Whether reasoning about connection is worth its cost. Two nodes are always connected. */
    static boolean isAffordable(Poster poster, Graph graph) {
        return graph.size > 2 && graph.size <= (poster.isLearning() ? MOST_NODES_TO_EXPLAIN : MOST_NODES);
    }

    void read(State state) {
        for (int node = 0; node < graph.size; node++) {
            long[] words = edges[node].words;
            for (int word = 0; word < words.length; word++) {
                words[word] = state.bits(graph.successors[node], graph.value(word * Long.SIZE));
            }
        }
    }

    void recall(Explanation why) {
        for (int node = 0; node < graph.size; node++) {
            int variable = graph.successors[node];
            edges[node].clear();
            for (long value = why.min(variable), max = why.max(variable); value <= max; value++) {
                if (why.contains(variable, value)) {
                    edges[node].add(graph.node(value));
                }
            }
        }
    }

    /** Adds to the set a node and all that it reaches without passing through those that were in the set before. */
    void forwards(int origin, NodeSet reached) {
        reached.add(origin);
        pending[0] = origin;
        for (int size = 1; size > 0; ) {
            int next = edges[pending[size - 1]].firstOutside(reached);
            if (next == Graph.NONE) {
                size--;
            } else {
                reached.add(next);
                pending[size++] = next;
            }
        }
    }

    /** Adds to the set every node but the barred one that reaches it without passing through the barred one. */
    void backwards(NodeSet reaching, int barred) {
        for (boolean grown = true; grown; ) {
            grown = false;
            for (int node = 0; node < graph.size; node++) {
                if (node != barred && !reaching.contains(node) && edges[node].meets(reaching)) {
                    reaching.add(node);
                    grown = true;
                }
            }
        }
    }

    /** Adds that no edge leaves the set, other than from the excepted node. */
    void addNoExit(Explanation why, NodeSet set, int except) {
        for (int node = 0; node < graph.size; node++) {
            if (node != except && set.contains(node)) {
                addMissing(why, node, set, false);
            }
        }
    }

    /** Adds that no edge enters the set, other than from the excepted node. */
    void addNoEntry(Explanation why, NodeSet set, int except) {
        for (int node = 0; node < graph.size; node++) {
            if (node != except && !set.contains(node)) {
                addMissing(why, node, set, true);
            }
        }
    }

    /** Adds that the node has no edge to the inside of the set, or none to the outside. */
    void addMissing(Explanation why, int node, NodeSet set, boolean inside) {
        for (int from = 0; from < graph.size; from++) {
            if (set.contains(from) == inside) {
                int first = from;
                while (from + 1 < graph.size && set.contains(from + 1) == inside) {
                    from++;
                }
                why.missingWithin(graph.successors[node], graph.value(first), graph.value(from));
            }
        }
    }
}
