package dev.whittle.engine.constraint.reach;

import dev.whittle.engine.constraint.common.Digraph;
import dev.whittle.engine.constraint.common.DistanceQueue;
import dev.whittle.engine.domain.Grouping;
import dev.whittle.engine.kernel.Domains;
import dev.whittle.engine.kernel.Explanation;
import dev.whittle.engine.kernel.Workspace;
import dev.whittle.engine.model.Poster;

/** The distances from one end of a path over the edges that are not dropped, and why they are no shorter. */
final class Distances {
    final int terminal;
    final Workspace<DistanceQueue> queues;

    private final Subgraph subgraph;
    private final Digraph graph;
    private final long[] weights;

    /** The distances when the search begins. */
    private final DistanceQueue atFirst;

    Distances(Poster poster, Subgraph subgraph, int terminal, long[] weights) {
        this.subgraph = subgraph;
        this.terminal = terminal;
        this.weights = weights;
        graph = subgraph.graph;
        queues = poster.workspace(() -> new DistanceQueue(subgraph.nodes.length));
        atFirst = measure(new FirstDomains(poster), new DistanceQueue(graph.nodeCount()));
    }

    DistanceQueue measure(Domains domains, DistanceQueue queue) {
        queue.clear();
        for (long node = domains.min(terminal); node <= domains.max(terminal); node++) {
            if (domains.contains(terminal, node)) {
                queue.offer((int) (node - subgraph.firstNode), 0);
            }
        }
        Grouping leaving = graph.leaving();
        while (!queue.isEmpty()) {
            int node = queue.takeNearest();
            for (int at = leaving.start(node); at < leaving.end(node); at++) {
                int arc = leaving.item(at);
                if (domains.max(subgraph.variableOf(arc)) == 1) {
                    queue.offer(graph.head(arc), queue.distance(node) + weights[graph.edge(arc)]);
                }
            }
        }
        return queue;
    }

    /**
     * Adds why no distance is shorter than measured, up to a radius: the dropped edges that would shorten one, unless
     * any path that goes on from there to the other end is too long anyway.
     */
    void explain(Explanation why, DistanceQueue measured, long radius, Distances otherEnd, long tooLong) {
        if (radius <= 0) {
            return;
        }
        why.domain(terminal);
        for (int arc = 0; arc < graph.arcCount(); arc++) {
            int head = graph.head(arc);
            long shortcut = measured.distance(graph.tail(arc)) + weights[graph.edge(arc)];
            if (shortcut < Math.min(radius, measured.distance(head))
                    && shortcut + otherEnd.atFirst.distance(head) < tooLong) {
                why.equal(subgraph.variableOf(arc), 0);
            }
        }
    }

    private record FirstDomains(Poster poster) implements Domains {
        @Override
        public long min(int variable) {
            return poster.domain(variable).min();
        }

        @Override
        public long max(int variable) {
            return poster.domain(variable).max();
        }

        @Override
        public boolean contains(int variable, long value) {
            return poster.domain(variable).contains(value);
        }
    }
}
