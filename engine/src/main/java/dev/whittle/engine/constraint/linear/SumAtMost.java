package dev.whittle.engine.constraint.linear;

import dev.whittle.engine.constraint.logic.Conditional;
import dev.whittle.engine.constraint.logic.Control;
import dev.whittle.engine.kernel.Event;
import dev.whittle.engine.kernel.Explanation;
import dev.whittle.engine.kernel.Inequalities;
import dev.whittle.engine.kernel.Priority;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.kernel.Status;
import dev.whittle.engine.kernel.Subscriptions;

/** A control of {@code sum <= limit}, bounds consistent. */
final class SumAtMost extends Conditional {
    private final Sum sum;
    private final long limit;
    private final boolean bothSides;

    SumAtMost(Control control, Sum sum, long limit, boolean bothSides) {
        super(control);
        this.sum = sum;
        this.limit = limit;
        this.bothSides = bothSides;
    }

    @Override
    public void subscribe(Subscriptions subscriptions) {
        subscriptions.onLiteral(control);
        for (int i = 0; i < sum.variables.length; i++) {
            Event oneSide = (sum.coefficients[i] > 0) == forces ? Event.MIN : Event.MAX;
            subscriptions.on(sum.variables[i], bothSides ? Event.BOUNDS : oneSide);
        }
    }

    @Override
    public Priority priority() {
        return sum.priority();
    }

    @Override
    public Status propagate(State state) {
        long min = sum.min(state);
        long max = sum.max(state);
        if (state.isTrue(control)) {
            if (!forces || max <= limit) {
                return Status.SUBSUMED;
            }
            if (min > limit) {
                return Status.FAILED;
            }
            sum.narrow(state, limit - min, Long.MAX_VALUE); // one side alone never fails
            return sum.max(state) <= limit ? Status.SUBSUMED : Status.FIXPOINT;
        }
        if (state.isFalse(control)) {
            if (!forbids || min > limit) {
                return Status.SUBSUMED;
            }
            if (max <= limit) {
                return Status.FAILED;
            }
            sum.narrow(state, Long.MAX_VALUE, max - limit - 1);
            return sum.min(state) > limit ? Status.SUBSUMED : Status.FIXPOINT;
        }
        if (min > limit) {
            return fails(state);
        }
        return max <= limit ? holds(state) : Status.FIXPOINT;
    }

    @Override
    protected boolean canSatisfy(State state, int variable) {
        return sum.max(state) - sum.widthOf(state, variable) <= limit;
    }

    @Override
    protected boolean canViolate(State state, int variable) {
        return sum.min(state) + sum.widthOf(state, variable) > limit;
    }

    @Override
    protected void listAssuming(Inequalities listed, boolean holds) {
        sum.listAtMost(listed, holds ? 1 : -1, holds ? limit : -limit - 1);
    }

    @Override
    protected void explainAssuming(Explanation why, boolean holds, int variable) {
        sum.explainAtMost(why, holds ? 1 : -1, holds ? limit : -limit - 1, variable);
    }
}
