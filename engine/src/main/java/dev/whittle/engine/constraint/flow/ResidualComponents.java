package dev.whittle.engine.constraint.flow;

import dev.whittle.engine.constraint.common.Digraph;
import dev.whittle.engine.domain.Grouping;
import java.util.Arrays;

/** The strongly connected components of a flow's residual graph, by Kosaraju's two searches. */
final class ResidualComponents {
    private static final int UNSEEN = -2;
    private static final int SEEN = -1;

    private final Digraph graph;
    private final int[] components;
    private final int[] cursors;
    private final int[] stack;
    private final int[] finished;
    private int finishedCount;

    ResidualComponents(Digraph graph) {
        this.graph = graph;
        components = new int[graph.nodeCount()];
        cursors = new int[components.length];
        stack = new int[components.length];
        finished = new int[components.length];
    }

    void find(MinCostFlow flow) {
        Arrays.fill(components, UNSEEN);
        finishedCount = 0;
        for (int node = 0; node < components.length; node++) {
            if (components[node] == UNSEEN) {
                searchForwards(flow, node);
            }
        }
        for (int rank = finishedCount - 1; rank >= 0; rank--) {
            if (components[finished[rank]] == SEEN) {
                collectBackwards(flow, finished[rank]);
            }
        }
    }

    /** Whether the ends of the arc lie in different components, so that no cycle passes through it. */
    boolean separate(int arc) {
        return components[graph.tail(arc)] != components[graph.head(arc)];
    }

    private void searchForwards(MinCostFlow flow, int start) {
        Grouping leaving = graph.leaving();
        int depth = enter(start, 0);
        while (depth > 0) {
            int node = stack[depth - 1];
            if (cursors[node] == leaving.end(node)) {
                finished[finishedCount++] = stack[--depth];
                continue;
            }
            int arc = leaving.item(cursors[node]++);
            if (components[graph.head(arc)] == UNSEEN && flow.residual(arc) > 0) {
                depth = enter(graph.head(arc), depth);
            }
        }
    }

    private int enter(int node, int depth) {
        components[node] = SEEN;
        cursors[node] = graph.leaving().start(node);
        stack[depth] = node;
        return depth + 1;
    }

    private void collectBackwards(MinCostFlow flow, int leader) {
        Grouping entering = graph.entering();
        components[leader] = leader;
        stack[0] = leader;
        for (int depth = 1; depth > 0; ) {
            int node = stack[--depth];
            for (int at = entering.start(node); at < entering.end(node); at++) {
                int arc = entering.item(at);
                if (components[graph.tail(arc)] == SEEN && flow.residual(arc) > 0) {
                    components[graph.tail(arc)] = leader;
                    stack[depth++] = graph.tail(arc);
                }
            }
        }
    }
}
