package dev.whittle.engine.constraint.reach;

import dev.whittle.engine.constraint.common.Digraph;
import dev.whittle.engine.domain.Grouping;
import java.util.Arrays;

/**
 * The dominator tree of a graph with several roots, by the Semi-NCA algorithm of Georgiadis (2005). One node dominates
 * another if every path from a root to the other passes through it. Nodes are ranked in the order of a depth-first
 * search; rank 0 is a source above all roots.
 */
final class Dominators {
    static final int UNREACHED = -1;

    // What the caller fills in.
    final boolean[] isRoot;
    final boolean[] isOpen;

    /** One more than the highest rank. */
    int count;

    final int[] ranks;
    final int[] nodeAt;

    /** For each rank, that of its immediate dominator, which is lower. */
    final int[] dominators;

    private final Digraph graph;
    private final int[] parents;
    private final int[] semidominators;
    private final int[] labels;
    private final int[] ancestors;
    private final int[] cursors;
    private final int[] stack;

    // Each subtree of the dominator tree is an interval.
    private final int[] sizes;
    private final int[] starts;

    Dominators(Digraph graph) {
        this.graph = graph;
        isRoot = new boolean[graph.nodeCount()];
        isOpen = new boolean[graph.arcCount()];
        ranks = new int[graph.nodeCount()];
        int limit = graph.nodeCount() + 1;
        nodeAt = new int[limit];
        dominators = new int[limit];
        parents = new int[limit];
        semidominators = new int[limit];
        labels = new int[limit];
        ancestors = new int[limit];
        cursors = new int[limit];
        stack = new int[limit];
        sizes = new int[limit];
        starts = new int[limit];
    }

    void compute() {
        Arrays.fill(ranks, UNREACHED);
        count = 1;
        for (int node = 0; node < ranks.length; node++) {
            if (isRoot[node] && ranks[node] == UNREACHED) {
                search(node);
            }
        }
        for (int rank = count - 1; rank > 0; rank--) {
            semidominators[rank] = semidominator(rank);
            labels[rank] = semidominators[rank];
            ancestors[rank] = parents[rank];
        }
        for (int rank = 1; rank < count; rank++) {
            int dominator = parents[rank];
            while (dominator > semidominators[rank]) {
                dominator = dominators[dominator];
            }
            dominators[rank] = dominator;
        }
        numberSubtrees();
    }

    /** Both nodes are reached. */
    boolean dominates(int node, int other) {
        int offset = starts[ranks[other]] - starts[ranks[node]];
        return offset >= 0 && offset < sizes[ranks[node]];
    }

    private void search(int root) {
        Grouping leaving = graph.leaving();
        for (int rank = visit(root, 0); rank != 0; ) {
            if (cursors[rank] == leaving.end(nodeAt[rank])) {
                rank = parents[rank];
                continue;
            }
            int arc = leaving.item(cursors[rank]++);
            if (isOpen[arc] && ranks[graph.head(arc)] == UNREACHED) {
                rank = visit(graph.head(arc), rank);
            }
        }
    }

    private int visit(int node, int parent) {
        ranks[node] = count;
        nodeAt[count] = node;
        parents[count] = parent;
        cursors[count] = graph.leaving().start(node);
        return count++;
    }

    private int semidominator(int rank) {
        int node = nodeAt[rank];
        int least = isRoot[node] ? 0 : parents[rank];
        Grouping entering = graph.entering();
        for (int at = entering.start(node); at < entering.end(node); at++) {
            int arc = entering.item(at);
            int before = ranks[graph.tail(arc)];
            if (isOpen[arc] && before != UNREACHED) {
                least = Math.min(least, before <= rank ? before : leastAbove(before, rank));
            }
        }
        return least;
    }

    /** The least semidominator among a rank and its ancestors beyond the limit, with path compression. */
    private int leastAbove(int rank, int limit) {
        int depth = 0;
        for (int at = rank; ancestors[at] > limit; at = ancestors[at]) {
            stack[depth++] = at;
        }
        while (depth > 0) {
            int at = stack[--depth];
            labels[at] = Math.min(labels[at], labels[ancestors[at]]);
            ancestors[at] = ancestors[ancestors[at]];
        }
        return labels[rank];
    }

    private void numberSubtrees() {
        Arrays.fill(sizes, 0, count, 1);
        for (int rank = count - 1; rank > 0; rank--) {
            sizes[dominators[rank]] += sizes[rank];
        }
        cursors[0] = 1;
        for (int rank = 1; rank < count; rank++) {
            starts[rank] = cursors[dominators[rank]];
            cursors[dominators[rank]] += sizes[rank];
            cursors[rank] = starts[rank] + 1;
        }
    }
}
