package dev.whittle.engine.constraint.graph;

import dev.whittle.engine.kernel.Event;
import dev.whittle.engine.kernel.Priority;
import dev.whittle.engine.kernel.Propagator;
import dev.whittle.engine.kernel.Subscriptions;

/** A propagator on the successors of a graph, which one kind of change to any of them wakes. */
abstract class GraphPropagator extends Propagator {
    final Graph graph;
    final Event event;
    private final Priority priority;

    GraphPropagator(Graph graph, Event event, Priority priority) {
        this.graph = graph;
        this.event = event;
        this.priority = priority;
    }

    @Override
    public final void subscribe(Subscriptions subscriptions) {
        subscriptions.on(graph.successors, event);
    }

    @Override
    public final Priority priority() {
        return priority;
    }
}
