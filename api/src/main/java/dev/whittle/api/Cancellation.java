package dev.whittle.api;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** A switch that stops the solves which were given it through {@link Solver#cancelledBy}. Any thread may use it. */
public final class Cancellation {
    private final Set<Runnable> actions = ConcurrentHashMap.newKeySet();
    private volatile boolean cancelled;

    /** Makes a switch that is not yet thrown. */
    public Cancellation() {}

    /** Makes those solves return what they have, and later ones return at once. It does not wait for them. */
    public void cancel() {
        cancelled = true;
        actions.forEach(Runnable::run);
    }

    /** Returns whether {@link #cancel} was called. */
    public boolean isCancelled() {
        return cancelled;
    }

    /** The action may run more than once. */
    void attach(Runnable action) {
        actions.add(action);
        if (cancelled) {
            action.run();
        }
    }

    void detach(Runnable action) {
        actions.remove(action);
    }
}
