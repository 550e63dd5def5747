package dev.whittle.engine.constraint.linear;

import dev.whittle.engine.constraint.logic.Conditional;
import dev.whittle.engine.constraint.logic.Control;
import dev.whittle.engine.kernel.Event;
import dev.whittle.engine.kernel.Explanation;
import dev.whittle.engine.kernel.Inequalities;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.kernel.Status;
import dev.whittle.engine.kernel.Subscriptions;

/** A control of {@code x - y <= limit}: precedences and comparisons. */
final class DifferenceAtMost extends Conditional {
    private final int x;
    private final int y;
    private final long limit;
    private final boolean bothSides;

    DifferenceAtMost(Control control, int x, int y, long limit, boolean bothSides) {
        super(control);
        this.x = x;
        this.y = y;
        this.limit = limit;
        this.bothSides = bothSides;
    }

    @Override
    public void subscribe(Subscriptions subscriptions) {
        subscriptions.onLiteral(control);
        subscriptions.on(x, bothSides ? Event.BOUNDS : forces ? Event.MIN : Event.MAX);
        subscriptions.on(y, bothSides ? Event.BOUNDS : forces ? Event.MAX : Event.MIN);
    }

    @Override
    public Status propagate(State state) {
        if (state.isTrue(control)) {
            return forces ? enforce(state, x, y, limit) : Status.SUBSUMED;
        }
        if (state.isFalse(control)) {
            return forbids ? enforce(state, y, x, -limit - 1) : Status.SUBSUMED;
        }
        if (state.min(x) - state.max(y) > limit) {
            return fails(state);
        }
        return state.max(x) - state.min(y) <= limit ? holds(state) : Status.FIXPOINT;
    }

    private static Status enforce(State state, int low, int high, long gap) {
        if (!state.setMax(low, state.max(high) + gap) || !state.setMin(high, state.min(low) - gap)) {
            return Status.FAILED;
        }
        return state.max(low) - state.min(high) <= gap ? Status.SUBSUMED : Status.FIXPOINT;
    }

    @Override
    protected boolean canSatisfy(State state, int variable) {
        return variable == x ? state.min(x) - state.min(y) <= limit : state.max(x) - state.max(y) <= limit;
    }

    @Override
    protected boolean canViolate(State state, int variable) {
        return variable == x ? state.max(x) - state.max(y) > limit : state.min(x) - state.min(y) > limit;
    }

    @Override
    protected void listAssuming(Inequalities listed, boolean holds) {
        listed.precedes(holds ? x : y, holds ? -limit : limit + 1, holds ? y : x);
    }

    @Override
    protected void explainAssuming(Explanation why, boolean holds, int variable) {
        int low = holds ? x : y;
        int high = holds ? y : x;
        long gap = holds ? limit : -limit - 1;
        if (variable == low) {
            why.atMost(high, why.value() - gap);
        } else if (variable == high) {
            why.atLeast(low, why.value() + gap);
        } else {
            // Any point between the two bounds separates them; one that holds at the root costs nothing.
            long point = Math.max(why.max(high) + gap + 1, Math.min(why.min(low), why.rootMin(low)));
            if (why.rootMax(high) + gap < why.min(low)) {
                point = why.rootMax(high) + gap + 1;
            }
            why.atLeast(low, point);
            why.atMost(high, point - gap - 1);
        }
    }
}
