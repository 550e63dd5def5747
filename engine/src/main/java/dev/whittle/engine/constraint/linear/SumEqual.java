package dev.whittle.engine.constraint.linear;

import dev.whittle.engine.constraint.logic.Conditional;
import dev.whittle.engine.constraint.logic.Control;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.kernel.Event;
import dev.whittle.engine.kernel.Explanation;
import dev.whittle.engine.kernel.Inequalities;
import dev.whittle.engine.kernel.Priority;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.kernel.Status;
import dev.whittle.engine.kernel.Subscriptions;

/** A control of {@code sum = constant}. The equality narrows bounds; its denial waits for the last variable. */
final class SumEqual extends Conditional {
    private final Sum sum;
    private final long constant;
    private final boolean alwaysDenied;

    SumEqual(Control control, Sum sum, long constant, boolean alwaysDenied) {
        super(control);
        this.sum = sum;
        this.constant = constant;
        this.alwaysDenied = alwaysDenied;
    }

    @Override
    public void subscribe(Subscriptions subscriptions) {
        subscriptions.onLiteral(control);
        subscriptions.on(sum.variables, alwaysDenied ? Event.FIXED : Event.BOUNDS);
    }

    @Override
    public Priority priority() {
        return sum.priority();
    }

    @Override
    public Status propagate(State state) {
        long rise = constant - sum.min(state);
        long fall = sum.max(state) - constant;
        boolean impossible = rise < 0 || fall < 0;
        boolean certain = rise == 0 && fall == 0;
        if (state.isTrue(control)) {
            if (!forces || certain) {
                return Status.SUBSUMED;
            }
            if (impossible) {
                return Status.FAILED;
            }
            Status status = sum.narrow(state, rise, fall);
            return status == Status.FIXPOINT && (rise == 0 || fall == 0) ? Status.SUBSUMED : status;
        }
        if (state.isFalse(control)) {
            return !forbids || impossible ? Status.SUBSUMED : certain ? Status.FAILED : avoid(state, rise);
        }
        if (impossible) {
            return fails(state);
        }
        return certain ? holds(state) : Status.FIXPOINT;
    }

    /** Removes the value of the last unfixed variable that would raise the sum from its minimum to the constant. */
    private Status avoid(State state, long rise) {
        int open = -1;
        for (int i = 0; i < sum.variables.length; i++) {
            if (!state.isFixed(sum.variables[i])) {
                if (open >= 0) {
                    return Status.FIXPOINT;
                }
                open = i;
            }
        }
        int variable = sum.variables[open];
        long coefficient = sum.coefficients[open];
        long start = coefficient > 0 ? state.min(variable) : state.max(variable);
        return Status.subsumedIf(rise % coefficient != 0 || state.remove(variable, start + rise / coefficient));
    }

    @Override
    protected boolean canSatisfy(State state, int variable) {
        long coefficient = sum.coefficientOf(variable);
        long rise = constant - sum.min(state);
        long fall = sum.max(state) - constant;
        return Math.abs(coefficient) == 1
                && state.containsAll(
                        variable,
                        state.max(variable) - (coefficient > 0 ? fall : rise),
                        state.min(variable) + (coefficient > 0 ? rise : fall));
    }

    @Override
    protected boolean canViolate(State state, int variable) {
        return true;
    }

    @Override
    protected void listAssuming(Inequalities listed, boolean holds) {
        if (holds) {
            sum.listAtMost(listed, 1, constant);
            sum.listAtMost(listed, -1, -constant);
        }
    }

    @Override
    protected void explainAssuming(Explanation why, boolean holds, int variable) {
        if (!holds) {
            sum.explainFixed(why, variable);
            return;
        }
        boolean tooHigh = variable == Explanation.FAILURE
                ? sum.least(why, 1) > constant
                : (why.relation() == Relation.AT_MOST) == (sum.coefficientOf(variable) > 0);
        sum.explainAtMost(why, tooHigh ? 1 : -1, tooHigh ? constant : -constant, variable);
    }
}
