package dev.whittle.engine.relax;

import dev.whittle.engine.constraint.reach.RootedTree;
import dev.whittle.engine.constraint.reach.SimplePath;
import java.util.List;
import java.util.stream.IntStream;

/** The rows of constraints that choose a subgraph. They count its edges, and leave its connection to the search. */
final class GraphRows {
    private final ColumnMap map;
    private final RowWriter writer;

    GraphRows(ColumnMap map, RowWriter writer) {
        this.map = map;
        this.writer = writer;
    }

    /** A connected subgraph has the ends of its edges, and at least as many edges as a tree, or just as many. */
    void writeConnected(long[] from, long[] to, long firstNode, int[] nodes, int[] edges, boolean isTree) {
        Affine missing = Affine.of(-1);
        for (int edge = 0; edge < edges.length; edge++) {
            Affine chosen = map.valueOf(edges[edge]);
            writer.atMost(chosen, map.valueOf(nodes[(int) (from[edge] - firstNode)]));
            writer.atMost(chosen, map.valueOf(nodes[(int) (to[edge] - firstNode)]));
            missing.minus(chosen);
        }
        IntStream.of(nodes).forEach(node -> missing.plus(map.valueOf(node)));
        if (isTree) {
            writer.zero(missing);
        } else {
            writer.atMostZero(missing);
        }
    }

    /** At most one chosen edge has a node at this end, as with the heads in a directed tree. */
    private void writeOneEdgeEach(long[] ends, long firstNode, int[] nodes, int[] edges) {
        List<Affine> excess = IntStream.of(nodes)
                .mapToObj(node -> map.valueOf(node).times(-1))
                .toList();
        for (int edge = 0; edge < edges.length; edge++) {
            excess.get((int) (ends[edge] - firstNode)).plus(map.valueOf(edges[edge]));
        }
        excess.forEach(writer::atMostZero);
    }

    void write(RootedTree tree) {
        writeConnected(tree.from(), tree.to(), tree.firstNode(), tree.nodes(), tree.edges(), true);
        if (tree.directed()) {
            writeOneEdgeEach(tree.to(), tree.firstNode(), tree.nodes(), tree.edges());
        }
    }

    void write(SimplePath path) {
        writeConnected(path.from(), path.to(), path.firstNode(), path.nodes(), path.edges(), true);
        if (path.directed()) {
            writeOneEdgeEach(path.from(), path.firstNode(), path.nodes(), path.edges());
            writeOneEdgeEach(path.to(), path.firstNode(), path.nodes(), path.edges());
        }
    }
}
