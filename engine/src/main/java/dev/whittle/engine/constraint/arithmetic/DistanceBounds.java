package dev.whittle.engine.constraint.arithmetic;

import dev.whittle.engine.kernel.Event;
import dev.whittle.engine.kernel.Propagator;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.kernel.Status;
import dev.whittle.engine.kernel.Subscriptions;

/** {@code |x - centre| = z} on bounds, for an {@code x} too narrow to crawl through. */
final class DistanceBounds extends Propagator {
    private final int x;
    private final long centre;
    private final int z;

    DistanceBounds(int x, long centre, int z) {
        this.x = x;
        this.centre = centre;
        this.z = z;
    }

    @Override
    public void subscribe(Subscriptions subscriptions) {
        subscriptions.on(x, Event.BOUNDS);
        subscriptions.on(z, Event.BOUNDS);
    }

    @Override
    public Status propagate(State state) {
        long min = state.min(x) - centre;
        long max = state.max(x) - centre;
        if (!state.setMin(z, Math.max(0, Math.max(min, -max))) || !state.setMax(z, Math.max(-min, max))) {
            return Status.FAILED;
        }
        if (min == max) {
            return Status.SUBSUMED;
        }
        long least = state.min(z);
        long most = state.max(z);
        if (Math.min(Math.abs(min), Math.abs(max)) >= least && Math.max(-min, max) <= most) {
            return Status.FIXPOINT;
        }
        boolean written = state.setMin(x, centre - most)
                && state.setMax(x, centre + most)
                && (state.min(x) <= centre - least || state.setMin(x, centre + least))
                && (state.max(x) >= centre + least || state.setMax(x, centre - least));
        return written ? Status.ACTIVE : Status.FAILED;
    }

    @Override
    public boolean isRedundantFor(State state, int variable) {
        long min = state.min(x) - centre;
        long max = state.max(x) - centre;
        if (variable == z) {
            return state.containsAll(z, Math.max(0, Math.max(min, -max)), Math.max(-min, max));
        }
        return state.isFixed(z) // then each bound is at that distance
                || state.containsAll(x, centre + state.min(z), centre + state.max(z))
                || state.containsAll(x, centre - state.max(z), centre - state.min(z));
    }
}
