package dev.whittle.engine.constraint.graph;

/**
 * The strongly connected components of a graph without its root, by Gabow's path-based search on sets of bits. They are
 * numbered so that every edge leads to the same or a lower one.
 */
final class Components {
    /** The nodes, component after component. */
    final int[] nodes;
    /** Where each component begins in {@link #nodes}, and where the last one ends. */
    final int[] starts;

    int count;

    private final NodeSet[] edges;
    private final NodeSet visited;
    private final int[] path;
    /** The visited nodes that have no component yet, as a stack and as a set. */
    private final int[] open;

    private final NodeSet openSet;
    /** The places in {@link #open} at which a component may still begin, and the nodes below each. */
    private final int[] borders;

    private final NodeSet[] belowBorder;
    private int openCount;
    private int borderCount;

    Components(NodeSet[] edges) {
        this.edges = edges;
        int size = edges.length;
        nodes = new int[size];
        starts = new int[size + 1];
        visited = new NodeSet(size);
        path = new int[size];
        open = new int[size];
        openSet = new NodeSet(size);
        borders = new int[size];
        belowBorder = NodeSet.array(size, size);
    }

    void find(int root) {
        count = 0;
        visited.clear();
        visited.add(root);
        for (int origin = 0; origin < edges.length; origin++) {
            if (!visited.contains(origin)) {
                search(origin);
            }
        }
    }

    private void search(int origin) {
        enter(origin);
        path[0] = origin;
        for (int depth = 1; depth > 0; ) {
            int node = path[depth - 1];
            int next = edges[node].firstOutside(visited);
            if (next != Graph.NONE) {
                enter(next);
                path[depth++] = next;
            } else {
                depth--;
                if (open[borders[borderCount - 1]] == node) {
                    closeComponent();
                }
            }
        }
    }

    private void enter(int node) {
        visited.add(node);
        if (edges[node].meets(openSet)) {
            while (edges[node].meets(belowBorder[borderCount - 1])) {
                borderCount--;
            }
        } else {
            belowBorder[borderCount].copy(openSet);
            borders[borderCount++] = openCount;
        }
        open[openCount++] = node;
        openSet.add(node);
    }

    private void closeComponent() {
        int from = borders[--borderCount];
        System.arraycopy(open, from, nodes, starts[count], openCount - from);
        starts[count + 1] = starts[count] + openCount - from;
        count++;
        openCount = from;
        openSet.copy(belowBorder[borderCount]);
    }
}
