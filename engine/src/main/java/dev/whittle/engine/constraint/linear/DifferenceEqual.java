package dev.whittle.engine.constraint.linear;

import dev.whittle.engine.constraint.logic.Conditional;
import dev.whittle.engine.constraint.logic.Control;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.kernel.Event;
import dev.whittle.engine.kernel.Explanation;
import dev.whittle.engine.kernel.Inequalities;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.kernel.Status;
import dev.whittle.engine.kernel.Subscriptions;

/** A control of {@code x - y = offset}, domain consistent, for an {@code x} of moderate width. */
final class DifferenceEqual extends Conditional {
    static final long WIDEST = 1 << 14;

    private final int x;
    private final int y;
    private final long offset;

    DifferenceEqual(Control control, int x, int y, long offset) {
        super(control);
        this.x = x;
        this.y = y;
        this.offset = offset;
    }

    @Override
    public void subscribe(Subscriptions subscriptions) {
        subscriptions.onLiteral(control);
        subscriptions.on(x, forces ? Event.DOMAIN : Event.FIXED);
        subscriptions.on(y, forces ? Event.DOMAIN : Event.FIXED);
    }

    @Override
    public Status propagate(State state) {
        if (state.isTrue(control)) {
            return forces ? equate(state) : Status.SUBSUMED;
        }
        if (state.isFalse(control)) {
            return forbids ? separate(state) : Status.SUBSUMED;
        }
        if (!overlap(state)) {
            return fails(state);
        }
        return state.isFixed(x) && state.isFixed(y) ? holds(state) : Status.FIXPOINT;
    }

    private Status equate(State state) {
        if (state.isFixed(x)) {
            return Status.subsumedIf(state.assign(y, state.min(x) - offset));
        }
        if (state.isFixed(y)) {
            return Status.subsumedIf(state.assign(x, state.min(y) + offset));
        }
        if (!state.setMin(x, state.min(y) + offset)
                || !state.setMax(x, state.max(y) + offset)
                || !state.setMin(y, state.min(x) - offset)
                || !state.setMax(y, state.max(x) - offset)) {
            return Status.FAILED;
        }
        for (long first = state.min(x); first <= state.max(x); first += Long.SIZE) {
            long differing = state.bits(x, first) ^ state.bits(y, first - offset);
            if (differing != 0
                    && !(state.removeBits(x, first, differing) && state.removeBits(y, first - offset, differing))) {
                return Status.FAILED;
            }
        }
        return state.isFixed(x) ? Status.SUBSUMED : Status.FIXPOINT;
    }

    private Status separate(State state) {
        if (state.isFixed(x)) {
            return Status.subsumedIf(state.remove(y, state.min(x) - offset));
        }
        return state.isFixed(y) ? Status.subsumedIf(state.remove(x, state.min(y) + offset)) : Status.FIXPOINT;
    }

    private boolean overlap(State state) {
        long last = Math.min(state.max(x), state.max(y) + offset);
        for (long first = Math.max(state.min(x), state.min(y) + offset); first <= last; first += Long.SIZE) {
            if ((state.bits(x, first) & state.bits(y, first - offset)) != 0) {
                return true;
            }
        }
        return false;
    }

    @Override
    protected boolean canSatisfy(State state, int variable) {
        if (state.isTrue(control)) {
            return true;
        }
        int other = variable == x ? y : x;
        long shift = variable == x ? offset : -offset;
        return state.containsAll(variable, state.min(other) + shift, state.max(other) + shift);
    }

    @Override
    protected boolean canViolate(State state, int variable) {
        return true;
    }

    @Override
    protected void listAssuming(Inequalities listed, boolean holds) {
        if (holds) {
            listed.equal(y, offset, x);
        }
    }

    @Override
    protected void explainAssuming(Explanation why, boolean holds, int variable) {
        if (variable != Explanation.FAILURE) {
            Relation relation = holds ? why.relation() : Relation.EQUAL;
            why.add(variable == x ? y : x, relation, variable == x ? why.value() - offset : why.value() + offset);
        } else if (!holds) {
            why.equal(x, why.min(x));
            why.equal(y, why.min(y));
        } else if (why.isFixed(y)) {
            why.equal(y, why.min(y));
            why.notEqual(x, why.min(y) + offset);
        } else {
            explainDisjoint(why);
        }
    }

    private void explainDisjoint(Explanation why) {
        long min = why.min(x);
        long max = why.max(x);
        if (min == max) {
            why.equal(x, min);
            why.notEqual(y, min - offset);
            return;
        }
        long first = Math.max(min, why.min(y) + offset);
        long last = Math.min(max, why.max(y) + offset);
        why.atLeast(first == min ? x : y, first == min ? first : first - offset);
        why.atMost(last == max ? x : y, last == max ? last : last - offset);
        for (long value = first; value <= last; value++) {
            if (why.contains(x, value)) {
                why.notEqual(y, value - offset);
            } else {
                why.notEqual(x, value);
            }
        }
    }
}
