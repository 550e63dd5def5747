package dev.whittle.engine.constraint.reach;

import dev.whittle.engine.constraint.common.Digraph;
import dev.whittle.engine.domain.DisjointSets;
import dev.whittle.engine.domain.Grouping;
import dev.whittle.engine.kernel.Event;
import dev.whittle.engine.kernel.Explanation;
import dev.whittle.engine.kernel.Priority;
import dev.whittle.engine.kernel.Propagator;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.kernel.Status;
import dev.whittle.engine.kernel.Subscriptions;
import dev.whittle.engine.kernel.Workspace;
import dev.whittle.engine.model.Poster;
import java.util.Arrays;

/** The chosen edges form a forest: an edge between two nodes that they already join is dropped. */
final class NoCycle extends Propagator {
    private static final int UNSEEN = -1;

    private final int[] edges;
    private final Digraph graph;

    private final Workspace<DisjointSets> components;

    /** In an explanation, for each node the arc by which it was reached. */
    private final Workspace<int[]> links;

    private final Workspace<int[]> queues;

    /** The graph goes both ways. */
    NoCycle(Poster poster, Subgraph subgraph) {
        edges = subgraph.edges;
        graph = subgraph.graph;
        components = poster.workspace(() -> new DisjointSets(subgraph.nodes.length));
        links = poster.workspace(() -> new int[subgraph.nodes.length]);
        queues = poster.workspace(() -> new int[subgraph.nodes.length]);
    }

    @Override
    public void subscribe(Subscriptions subscriptions) {
        subscriptions.on(edges, Event.MIN);
    }

    @Override
    public Priority priority() {
        return Priority.LINEAR;
    }

    @Override
    public Status propagate(State state) {
        DisjointSets joined = state.workspace(components);
        joined.reset();
        for (int edge = 0; edge < edges.length; edge++) {
            if (state.min(edges[edge]) == 1) {
                if (!joined.merge(graph.tail(2 * edge), graph.head(2 * edge))) {
                    state.hint(edge);
                    return Status.subsumedIf(state.setMax(edges[edge], 0));
                }
            }
        }
        boolean open = false;
        for (int edge = 0; edge < edges.length; edge++) {
            if (state.isFixed(edges[edge])) {
                continue;
            }
            if (joined.root(graph.tail(2 * edge)) == joined.root(graph.head(2 * edge))) {
                state.hint(edge);
                state.setMax(edges[edge], 0);
            } else {
                open = true;
            }
        }
        return open ? Status.FIXPOINT : Status.SUBSUMED;
    }

    /** The shortest path of other chosen edges between the ends. */
    @Override
    public void explain(Explanation why) {
        int dropped = (int) why.hint();
        int start = graph.tail(2 * dropped);
        int end = graph.head(2 * dropped);
        int[] entries = why.workspace(links);
        int[] queue = why.workspace(queues);
        Arrays.fill(entries, UNSEEN);
        entries[start] = 2 * dropped + 1;
        queue[0] = start;
        Grouping leaving = graph.leaving();
        for (int taken = 0, size = 1; entries[end] == UNSEEN; taken++) {
            for (int at = leaving.start(queue[taken]); at < leaving.end(queue[taken]); at++) {
                int arc = leaving.item(at);
                int edge = graph.edge(arc);
                if (entries[graph.head(arc)] == UNSEEN && edge != dropped && why.min(edges[edge]) == 1) {
                    entries[graph.head(arc)] = arc;
                    queue[size++] = graph.head(arc);
                }
            }
        }
        for (int node = end; node != start; node = graph.tail(entries[node])) {
            why.equal(edges[graph.edge(entries[node])], 1);
        }
    }
}
