package dev.whittle.engine.constraint.counting;

import dev.whittle.engine.kernel.Event;
import dev.whittle.engine.kernel.Priority;
import dev.whittle.engine.kernel.Propagator;
import dev.whittle.engine.kernel.Subscriptions;

/** A propagator that relates the values of some variables to the bounds of counts. */
abstract class CountingPropagator extends Propagator {
    final int[] variables;
    final int[] counts;
    private final Event event;
    private final Priority priority;

    /** The event is the change of a counted variable that wakes it. */
    CountingPropagator(int[] variables, Event event, Priority priority, int... counts) {
        this.variables = variables;
        this.counts = counts;
        this.event = event;
        this.priority = priority;
    }

    @Override
    public final void subscribe(Subscriptions subscriptions) {
        subscriptions.on(variables, event);
        subscriptions.on(counts, Event.BOUNDS);
    }

    @Override
    public final Priority priority() {
        return priority;
    }
}
