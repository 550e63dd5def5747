package dev.whittle.engine.constraint.reach;

import dev.whittle.engine.constraint.common.Digraph;
import dev.whittle.engine.domain.Grouping;
import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.kernel.Explanation;
import java.util.Arrays;

/**
 * Explains why a node cannot be reached, by the dropped nodes and edges on the border of what can. Only those count from
 * which the node could be reached in the whole graph, so none of them can be left out.
 */
final class DisconnectingSet {
    private static final int NONE = Connectivity.NONE;
    private static final byte UNSEEN = 0;
    private static final byte REACHED = 1;
    private static final byte BEYOND = 2;

    private final Subgraph subgraph;
    private final Digraph graph;
    private final int root;
    private final byte[] sides;
    private final IntList pending = new IntList();
    private int withoutNode;
    private int withoutEdge;
    private int withoutRoot;

    DisconnectingSet(Subgraph subgraph, int root) {
        this.subgraph = subgraph;
        this.root = root;
        graph = subgraph.graph;
        sides = new byte[graph.nodeCount()];
    }

    /** Names a node, an edge and a root, or none, that count as dropped without being part of the explanation. */
    void leaveOut(int node, int edge, int rootNode) {
        withoutNode = node;
        withoutEdge = edge;
        withoutRoot = rootNode;
    }

    /** Without a root, the target is separated from some chosen node. */
    void explainUnreachable(Explanation why, int target) {
        Arrays.fill(sides, UNSEEN);
        for (int node = 0; node < sides.length; node++) {
            if (root == NONE ? node == target : isPossibleRoot(why, node) && !isDropped(why, node)) {
                mark(node, REACHED);
            }
        }
        spread(why);
        if (root != NONE) {
            addBorder(why, target);
            return;
        }
        int other = 0;
        while (sides[other] == REACHED || why.min(subgraph.nodes[other]) == 0 || other == withoutNode) {
            other++;
        }
        why.equal(subgraph.nodes[other], 1);
        addBorder(why, other);
    }

    private void spread(Explanation why) {
        Grouping leaving = graph.leaving();
        while (!pending.isEmpty()) {
            int node = pending.removeLast();
            for (int at = leaving.start(node); at < leaving.end(node); at++) {
                int arc = leaving.item(at);
                if (sides[graph.head(arc)] == UNSEEN
                        && graph.edge(arc) != withoutEdge
                        && why.max(subgraph.variableOf(arc)) == 1
                        && !isDropped(why, graph.head(arc))) {
                    mark(graph.head(arc), REACHED);
                }
            }
        }
    }

    /** Walks back from the target over all arcs, as far as what was reached. */
    private void addBorder(Explanation why, int target) {
        Grouping entering = graph.entering();
        mark(target, BEYOND);
        while (!pending.isEmpty()) {
            int node = pending.removeLast();
            if (isDropped(why, node) && (isPossibleRoot(why, node) || touchesReached(node))) {
                if (node != withoutNode) {
                    why.equal(subgraph.nodes[node], 0);
                }
                continue;
            }
            if (root != NONE && node != withoutRoot) {
                why.notEqual(root, subgraph.firstNode + node);
            }
            for (int at = entering.start(node); at < entering.end(node); at++) {
                int arc = entering.item(at);
                if (sides[graph.tail(arc)] == UNSEEN) {
                    mark(graph.tail(arc), BEYOND);
                } else if (sides[graph.tail(arc)] == REACHED && graph.edge(arc) != withoutEdge) {
                    why.equal(subgraph.variableOf(arc), 0);
                }
            }
        }
    }

    private boolean touchesReached(int node) {
        Grouping entering = graph.entering();
        for (int at = entering.start(node); at < entering.end(node); at++) {
            if (sides[graph.tail(entering.item(at))] == REACHED) {
                return true;
            }
        }
        return false;
    }

    private boolean isDropped(Explanation why, int node) {
        return node == withoutNode || why.max(subgraph.nodes[node]) == 0;
    }

    private boolean isPossibleRoot(Explanation why, int node) {
        return root != NONE && node != withoutRoot && why.contains(root, subgraph.firstNode + node);
    }

    private void mark(int node, byte side) {
        sides[node] = side;
        pending.add(node);
    }
}
