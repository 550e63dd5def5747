package dev.whittle.engine.constraint.reach;

import dev.whittle.engine.constraint.common.Digraph;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Poster;
import dev.whittle.engine.model.Rewriter;
import dev.whittle.engine.model.Rewritten;

/** The chosen nodes and edges form a tree that holds the root. If edges are directed, they lead away from it. */
public record RootedTree(long[] from, long[] to, boolean directed, long firstNode, int[] nodes, int[] edges, int root)
        implements Constraint {
    public RootedTree {
        Digraph.requireValid(from, to, firstNode, nodes.length, edges.length);
    }

    @Override
    public boolean isSatisfiedBy(long[] values) {
        Subgraph tree = subgraph(directed);
        return tree.isReachedFrom(values[root], values) && tree.treeSize().isSatisfiedBy(values);
    }

    @Override
    public boolean rewrite(Rewriter rewriter) {
        Subgraph tree = subgraph(directed);
        tree.requireEnds(rewriter, root);
        tree.forbidLoops(rewriter);
        if (directed) {
            tree.requireDegrees(rewriter, root);
        }
        rewriter.add(tree.treeSize());
        rewriter.add(new Rewritten(this));
        return true;
    }

    @Override
    public void post(Poster poster) {
        if (directed) {
            poster.add(Connectivity.fromRoot(poster, subgraph(true).in(poster), poster.variable(root), true));
        }
        if (!directed || !poster.domain(poster.variable(root)).isSingleton()) {
            Subgraph undirected = subgraph(false).in(poster);
            poster.add(Connectivity.undirected(poster, undirected));
            poster.add(new NoCycle(poster, undirected));
        }
    }

    private Subgraph subgraph(boolean withDirections) {
        return new Subgraph(from, to, withDirections, firstNode, nodes, edges);
    }
}
