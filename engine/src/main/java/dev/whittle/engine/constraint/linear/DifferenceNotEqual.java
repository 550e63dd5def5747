package dev.whittle.engine.constraint.linear;

import dev.whittle.engine.kernel.Event;
import dev.whittle.engine.kernel.Explanation;
import dev.whittle.engine.kernel.Propagator;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.kernel.Status;
import dev.whittle.engine.kernel.Subscriptions;

/** {@code x - y != offset}. */
final class DifferenceNotEqual extends Propagator {
    private final int x;
    private final int y;
    private final long offset;

    DifferenceNotEqual(int x, int y, long offset) {
        this.x = x;
        this.y = y;
        this.offset = offset;
    }

    @Override
    public void subscribe(Subscriptions subscriptions) {
        subscriptions.on(x, Event.FIXED);
        subscriptions.on(y, Event.FIXED);
    }

    @Override
    public Status propagate(State state) {
        if (state.isFixed(x)) {
            return Status.subsumedIf(state.remove(y, state.min(x) - offset));
        }
        return state.isFixed(y) ? Status.subsumedIf(state.remove(x, state.min(y) + offset)) : Status.FIXPOINT;
    }

    @Override
    public boolean isRedundantFor(State state, int variable) {
        return true;
    }

    @Override
    public void explain(Explanation why) {
        if (why.variable() == x) {
            why.equal(y, why.value() - offset);
        } else {
            why.equal(x, why.value() + offset);
        }
    }
}
