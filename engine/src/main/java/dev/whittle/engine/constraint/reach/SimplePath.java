package dev.whittle.engine.constraint.reach;

import dev.whittle.engine.constraint.common.Digraph;
import dev.whittle.engine.constraint.linear.Linear;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Poster;
import dev.whittle.engine.model.Rewriter;
import dev.whittle.engine.model.Rewritten;
import java.util.stream.LongStream;

/**
 * The chosen nodes and edges form a path from the source to the sink that visits no node twice, and the length is the
 * sum of the chosen edges' weights. For a path without weights, they and the length are zero.
 */
public record SimplePath(
        long[] from,
        long[] to,
        boolean directed,
        long firstNode,
        int[] nodes,
        int[] edges,
        int source,
        int sink,
        long[] weights,
        int length)
        implements Constraint {
    public SimplePath {
        Digraph.requireValid(from, to, firstNode, nodes.length, edges.length);
        if (weights.length != edges.length) {
            throw new IllegalArgumentException(
                    "a graph has " + weights.length + " weights for " + edges.length + " edges");
        }
    }

    /** A tree is such a path if it holds the sink, and no node has more edges than its place allows. */
    @Override
    public boolean isSatisfiedBy(long[] values) {
        Subgraph path = subgraph();
        if (!path.isReachedFrom(values[source], values)
                || !path.reversed().isReachedFrom(values[sink], values)
                || !path.treeSize().isSatisfiedBy(values)) {
            return false;
        }
        long[] degrees = new long[nodes.length];
        degrees[(int) (values[source] - firstNode)]++;
        degrees[(int) (values[sink] - firstNode)]++;
        for (int edge = 0; edge < edges.length; edge++) {
            degrees[(int) (from[edge] - firstNode)] += values[edges[edge]];
            degrees[(int) (to[edge] - firstNode)] += values[edges[edge]];
        }
        return LongStream.of(degrees).allMatch(degree -> degree <= 2)
                && Linear.total(weights, edges, length).isSatisfiedBy(values);
    }

    @Override
    public boolean rewrite(Rewriter rewriter) {
        Subgraph path = subgraph();
        path.requireEnds(rewriter, source, sink);
        path.forbidLoops(rewriter);
        if (directed) {
            path.requireDegrees(rewriter, source);
            path.reversed().requireDegrees(rewriter, sink);
        } else {
            path.requireDegrees(rewriter, source, sink);
        }
        rewriter.add(Linear.total(weights, edges, length));
        rewriter.add(new Rewritten(this));
        return true;
    }

    @Override
    public void post(Poster poster) {
        Subgraph path = subgraph().in(poster);
        int first = poster.variable(source);
        int last = poster.variable(sink);
        if (directed) {
            poster.add(Connectivity.fromRoot(poster, path, first, true));
            poster.add(Connectivity.fromRoot(poster, path.reversed(), last, true));
        } else {
            poster.add(Connectivity.undirected(poster, path));
            poster.add(new NoCycle(poster, path));
        }
        if (PathLength.fits(weights)) {
            poster.add(new PathLength(poster, path, first, last, weights, poster.variable(length)));
        }
    }

    private Subgraph subgraph() {
        return new Subgraph(from, to, directed, firstNode, nodes, edges);
    }
}
