package dev.whittle.engine.constraint.reach;

import dev.whittle.engine.constraint.common.Digraph;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Poster;
import dev.whittle.engine.model.Rewriter;
import dev.whittle.engine.model.Rewritten;

/**
 * Chosen edges lead from the root to every chosen node. The root is chosen, and so are the ends of each chosen edge.
 * With a root that nothing else mentions, this says that the subgraph is connected and not empty.
 */
public record Reachable(long[] from, long[] to, boolean directed, long firstNode, int[] nodes, int[] edges, int root)
        implements Constraint {
    public Reachable {
        Digraph.requireValid(from, to, firstNode, nodes.length, edges.length);
    }

    @Override
    public boolean isSatisfiedBy(long[] values) {
        return subgraph(directed).isReachedFrom(values[root], values);
    }

    @Override
    public boolean rewrite(Rewriter rewriter) {
        subgraph(directed).requireEnds(rewriter, root);
        rewriter.add(new Rewritten(this));
        return true;
    }

    @Override
    public void post(Poster poster) {
        if (directed) {
            poster.add(Connectivity.fromRoot(poster, subgraph(true).in(poster), poster.variable(root), false));
        }
        // While there are many possible roots, little follows from the directions.
        if (!directed || !poster.domain(poster.variable(root)).isSingleton()) {
            poster.add(Connectivity.undirected(poster, subgraph(false).in(poster)));
        }
    }

    private Subgraph subgraph(boolean withDirections) {
        return new Subgraph(from, to, withDirections, firstNode, nodes, edges);
    }
}
