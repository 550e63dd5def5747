package dev.whittle.engine.constraint.logic;

import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.kernel.Event;
import dev.whittle.engine.kernel.Explanation;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.kernel.Status;
import dev.whittle.engine.kernel.Subscriptions;

/** A control of the condition that a variable lies in a set. Of a single range, only the bounds decide the control. */
final class InSet extends Conditional {
    /**
     * A wider gap is not punched out value by value, since each would be an atom to explain: the propagator stays, and
     * keeps the bounds out of it.
     */
    private static final long WIDEST_GAP = 256;

    private final int variable;
    private final IntSet inside;
    private final IntSet outside;
    /** A bit for each member from the least on, if all fit a word, and else zero. */
    private final long members;

    InSet(Control control, int variable, IntSet values) {
        super(control);
        this.variable = variable;
        inside = values;
        outside = values.complement();
        long bits = 0;
        if (!values.isEmpty() && values.max() - values.min() < Long.SIZE) {
            for (long value : values.toArray()) {
                bits |= 1L << (value - values.min());
            }
        }
        members = bits;
    }

    @Override
    public void subscribe(Subscriptions subscriptions) {
        subscriptions.onLiteral(control);
        subscriptions.on(variable, inside.isRange() ? Event.BOUNDS : Event.DOMAIN);
    }

    @Override
    public Status propagate(State state) {
        if (state.isTrue(control)) {
            return forces ? exclude(state, outside) : Status.SUBSUMED;
        }
        if (state.isFalse(control)) {
            return forbids ? exclude(state, inside) : Status.SUBSUMED;
        }
        if (inside.isRange()) {
            long min = state.min(variable);
            long max = state.max(variable);
            if (max < inside.min() || min > inside.max()) {
                return fails(state);
            }
            return min >= inside.min() && max <= inside.max() ? holds(state) : Status.FIXPOINT;
        }
        if (members != 0) {
            long present = state.bits(variable, inside.min());
            if ((present & members) == 0) {
                return fails(state);
            }
            boolean within = state.min(variable) >= inside.min() && state.max(variable) <= inside.max();
            return within && (present & ~members) == 0 ? holds(state) : Status.FIXPOINT;
        }
        if (!meets(state, inside)) {
            return fails(state);
        }
        return meets(state, outside) ? Status.FIXPOINT : holds(state);
    }

    private Status exclude(State state, IntSet banned) {
        Status status = Status.SUBSUMED;
        int range = banned.firstRangeReaching(state.min(variable));
        for (; range < banned.rangeCount() && banned.rangeMin(range) <= state.max(variable); range++) {
            long from = banned.rangeMin(range);
            long to = banned.rangeMax(range);
            state.hint(range);
            boolean written = true;
            if (from <= state.min(variable)) {
                written = state.setMin(variable, to + 1);
            } else if (to >= state.max(variable)) {
                written = state.setMax(variable, from - 1);
            } else if (to - from < WIDEST_GAP) {
                written = state.removeRange(variable, from, to);
            } else {
                status = Status.ACTIVE;
            }
            if (!written) {
                return Status.FAILED;
            }
        }
        return status;
    }

    private boolean meets(State state, IntSet set) {
        long value = state.min(variable);
        while (value != Long.MAX_VALUE) {
            long member = set.ceiling(value);
            if (member == value) {
                return true;
            }
            value = state.next(variable, member - 1);
        }
        return false;
    }

    @Override
    protected boolean canSatisfy(State state, int asked) {
        return meets(state, inside);
    }

    @Override
    protected boolean canViolate(State state, int asked) {
        return meets(state, outside);
    }

    @Override
    protected void explainAssuming(Explanation why, boolean holds, int pruned) {
        IntSet banned = holds ? outside : inside;
        if (pruned == Explanation.FAILURE) {
            IntSet allowed = holds ? inside : outside;
            for (int range = 0; range < allowed.rangeCount(); range++) {
                why.missingWithin(variable, allowed.rangeMin(range), allowed.rangeMax(range));
            }
        } else if (why.relation() == Relation.AT_LEAST) {
            why.atLeast(variable, banned.rangeMin((int) why.hint()));
        } else if (why.relation() == Relation.AT_MOST) {
            why.atMost(variable, banned.rangeMax((int) why.hint()));
        }
    }
}
