package dev.whittle.engine.constraint.arithmetic;

import dev.whittle.engine.constraint.common.View;
import dev.whittle.engine.kernel.Event;
import dev.whittle.engine.kernel.Explanation;
import dev.whittle.engine.kernel.Propagator;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.kernel.Status;
import dev.whittle.engine.kernel.Subscriptions;

/** {@code |x| = z}, domain consistent, 64 values at a time. It starts with {@code z} non-negative and both moderate. */
final class AbsoluteValues extends Propagator {
    static final long WIDEST = 1 << 14;

    private static final int ON_X = 0;
    private static final int ON_Z = 1;

    private final int x;
    private final int z;

    AbsoluteValues(int x, int z) {
        this.x = x;
        this.z = z;
    }

    @Override
    public void subscribe(Subscriptions subscriptions) {
        subscriptions.on(x, Event.DOMAIN);
        subscriptions.on(z, Event.DOMAIN);
    }

    @Override
    public Status propagate(State state) {
        long last = Math.max(View.magnitude(state, x), state.max(z));
        for (long first = 0; first <= last; first += Long.SIZE) {
            long mirrored = -first - (Long.SIZE - 1);
            state.hint(ON_Z);
            if (!state.removeBits(z, first, ~(state.bits(x, first) | Long.reverse(state.bits(x, mirrored))))) {
                return Status.FAILED;
            }
            long missing = ~state.bits(z, first);
            state.hint(ON_X);
            if (!state.removeBits(x, first, missing) || !state.removeBits(x, mirrored, Long.reverse(missing))) {
                return Status.FAILED;
            }
        }
        return state.isFixed(z) ? Status.SUBSUMED : Status.FIXPOINT;
    }

    @Override
    public boolean isRedundantFor(State state, int variable) {
        return true;
    }

    @Override
    public void explain(Explanation why) {
        if (why.hint() == ON_X) {
            why.notEqual(z, Math.abs(why.value()));
        } else {
            why.notEqual(x, why.value());
            why.notEqual(x, -why.value());
        }
    }
}
