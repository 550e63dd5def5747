package dev.whittle.engine.constraint.graph;

import dev.whittle.engine.kernel.Event;
import dev.whittle.engine.model.Consistency;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Poster;
import dev.whittle.engine.model.Rewriter;
import dev.whittle.engine.model.Rewritten;

/**
 * Of the nodes, which are numbered from {@code firstNode}, those that are not their own successors form one cycle.
 * There may be none.
 *
 * @param consistency how strongly the successors are kept distinct
 */
public record Subcircuit(int[] successors, long firstNode, Consistency consistency) implements Constraint {
    public Subcircuit {
        Graph.requireNumberable(successors, firstNode);
    }

    @Override
    public boolean isSatisfiedBy(long[] values) {
        return new Graph(successors, firstNode).tourLength(values) != Graph.NONE;
    }

    @Override
    public boolean rewrite(Rewriter rewriter) {
        new Graph(successors, firstNode).requirePermutation(rewriter, consistency);
        rewriter.add(new Rewritten(this));
        return true;
    }

    @Override
    public void post(Poster poster) {
        Graph graph = new Graph(poster.variables(successors), firstNode);
        poster.add(new NoSubtour(poster, graph, Event.DOMAIN));
        if (Reach.isAffordable(poster, graph)) {
            poster.add(new OneComponent(poster, graph));
        }
    }
}
