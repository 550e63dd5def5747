package dev.whittle.engine.testkit;

import dev.whittle.engine.constraint.flow.NetworkFlow;
import dev.whittle.engine.constraint.reach.Reachable;
import dev.whittle.engine.constraint.reach.RootedTree;
import dev.whittle.engine.constraint.reach.SimplePath;
import dev.whittle.engine.domain.IntSet;
import java.util.stream.IntStream;

/** Constraints on small random graphs, with loops and parallel edges. */
public final class RandomGraphs {
    private RandomGraphs() {}

    /** Most often, the balances are those of some flow within the domains. */
    public static NetworkFlow flow(Draw draw, int nodes, int[] flows, int heaviest, int cost) {
        int first = draw.between(-1, 1);
        long[] from = draw.numbers(flows.length, first, first + nodes - 1);
        long[] to = draw.numbers(flows.length, first, first + nodes - 1);
        long[] balances = new long[nodes];
        for (int arc = 0; arc < flows.length; arc++) {
            IntSet domain = draw.builder().domain(flows[arc]);
            long flow = draw.chance(50) ? domain.min() : domain.max();
            balances[(int) from[arc] - first] += flow;
            balances[(int) to[arc] - first] -= flow;
        }
        if (draw.chance(15)) {
            balances[draw.between(0, nodes - 1)]++;
            balances[0] -= draw.between(0, 1);
        }
        return new NetworkFlow(from, to, first, balances, flows, draw.numbers(flows.length, -heaviest, heaviest), cost);
    }

    public static Reachable reachable(Draw draw, int nodes, int edges) {
        Shape shape = Shape.of(draw, nodes, edges);
        return new Reachable(
                shape.from, shape.to, draw.chance(50), shape.first, shape.nodes, shape.edges, shape.node(draw));
    }

    public static RootedTree tree(Draw draw, int nodes, int edges) {
        Shape shape = Shape.of(draw, nodes, edges);
        return new RootedTree(
                shape.from, shape.to, draw.chance(50), shape.first, shape.nodes, shape.edges, shape.node(draw));
    }

    public static SimplePath path(Draw draw, int nodes, int edges) {
        Shape shape = Shape.of(draw, nodes, edges);
        boolean weighted = draw.chance(70);
        long[] weights = weighted ? draw.numbers(edges, draw.chance(15) ? -1 : 0, 3) : new long[edges];
        int length = weighted ? draw.integer(0, 4) : draw.constant(0);
        return new SimplePath(
                shape.from,
                shape.to,
                draw.chance(50),
                shape.first,
                shape.nodes,
                shape.edges,
                shape.node(draw),
                shape.node(draw),
                weights,
                length);
    }

    private record Shape(long[] from, long[] to, int first, int[] nodes, int[] edges) {
        /** Most of the first edges form a ring, so that there is much to reach. */
        static Shape of(Draw draw, int nodes, int edges) {
            int first = draw.between(-1, 1);
            long[] from = draw.numbers(edges, first, first + nodes - 1);
            long[] to = draw.numbers(edges, first, first + nodes - 1);
            for (int edge = 0; edge < Math.min(edges, nodes); edge++) {
                if (draw.chance(70)) {
                    from[edge] = (long) first + edge;
                    to[edge] = (long) first + (edge + 1) % nodes;
                }
            }
            return new Shape(from, to, first, choices(draw, nodes), choices(draw, edges));
        }

        private static int[] choices(Draw draw, int count) {
            return IntStream.generate(() -> draw.chance(60) ? draw.exactly(IntSet.BOOLEAN) : draw.bool())
                    .limit(count)
                    .toArray();
        }

        int node(Draw draw) {
            return draw.chance(50)
                    ? draw.constant(draw.between(first, first + nodes.length - 1))
                    : draw.integer(first, first + nodes.length);
        }
    }
}
