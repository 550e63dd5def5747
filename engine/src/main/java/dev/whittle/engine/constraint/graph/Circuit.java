package dev.whittle.engine.constraint.graph;

import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.kernel.Event;
import dev.whittle.engine.model.Consistency;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Poster;
import dev.whittle.engine.model.Rewriter;
import dev.whittle.engine.model.Rewritten;

/**
 * The successors, of nodes numbered from {@code firstNode}, form one cycle through all nodes. No node is its own
 * successor, so a single node has no circuit.
 *
 * @param consistency how strongly the successors are kept distinct
 */
public record Circuit(int[] successors, long firstNode, Consistency consistency) implements Constraint {
    public Circuit {
        Graph.requireNumberable(successors, firstNode);
    }

    @Override
    public boolean isSatisfiedBy(long[] values) {
        return new Graph(successors, firstNode).tourLength(values) == successors.length;
    }

    @Override
    public boolean rewrite(Rewriter rewriter) {
        for (int node = 0; node < successors.length; node++) {
            rewriter.restrict(successors[node], IntSet.of(firstNode + node).complement());
        }
        new Graph(successors, firstNode).requirePermutation(rewriter, consistency);
        rewriter.add(new Rewritten(this));
        return true;
    }

    @Override
    public void post(Poster poster) {
        Graph graph = new Graph(poster.variables(successors), firstNode);
        poster.add(new NoSubtour(poster, graph, Event.FIXED));
        if (Reach.isAffordable(poster, graph)) {
            poster.add(new ComponentChain(poster, graph));
        }
    }
}
