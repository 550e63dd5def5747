package dev.whittle.engine.constraint.arithmetic;

import dev.whittle.engine.constraint.common.View;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.kernel.Domains;
import dev.whittle.engine.kernel.Event;
import dev.whittle.engine.kernel.Explanation;
import dev.whittle.engine.kernel.Inequalities;
import dev.whittle.engine.kernel.Propagator;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.kernel.Status;
import dev.whittle.engine.kernel.Subscriptions;

/** {@code gate * x = z} for a Boolean gate: {@code z} is {@code x} or zero. */
final class BooleanMultiplication extends Propagator {
    private static final int OPENS_GATE = 0;
    private static final int SHUTS_GATE = 1;
    private static final int ZEROES_Z = 2;
    private static final int BOUNDS_Z = 3;
    private static final int BOUNDS_X = 4;

    private final int gate;
    private final int x;
    private final int z;

    BooleanMultiplication(int gate, int x, int z) {
        this.gate = gate;
        this.x = x;
        this.z = z;
    }

    @Override
    public void subscribe(Subscriptions subscriptions) {
        subscriptions.on(gate, Event.FIXED);
        subscriptions.on(x, Event.BOUNDS);
        subscriptions.on(z, Event.BOUNDS);
    }

    @Override
    public Status propagate(State state) {
        if (!state.isFixed(gate)) {
            state.hint(BOUNDS_Z);
            long min = state.min(x);
            long max = state.max(x);
            if (!state.setMin(z, Math.min(0, min)) || !state.setMax(z, Math.max(0, max))) {
                return Status.FAILED;
            }
            boolean opens = state.min(z) > 0 || state.max(z) < 0;
            if (!opens && state.min(z) <= state.max(x) && state.max(z) >= state.min(x)) {
                return min == 0 && max == 0 ? Status.SUBSUMED : Status.FIXPOINT;
            }
            state.hint(opens ? OPENS_GATE : SHUTS_GATE);
            if (!state.assign(gate, opens ? 1 : 0)) {
                return Status.FAILED;
            }
        }
        if (state.max(gate) == 0) {
            state.hint(ZEROES_Z);
            return Status.subsumedIf(state.setMin(z, 0) && state.setMax(z, 0));
        }
        return equate(state);
    }

    private Status equate(State state) {
        state.hint(BOUNDS_Z);
        if (!state.setMin(z, state.min(x)) || !state.setMax(z, state.max(x))) {
            return Status.FAILED;
        }
        long min = state.min(z);
        long max = state.max(z);
        state.hint(BOUNDS_X);
        if (!state.setMin(x, min) || !state.setMax(x, max)) {
            return Status.FAILED;
        }
        if (min == max) {
            return Status.SUBSUMED;
        }
        return state.min(x) == min && state.max(x) == max ? Status.FIXPOINT : Status.ACTIVE;
    }

    @Override
    public void listInequalities(Domains domains, Inequalities listed) {
        if (domains.min(gate) == 1) {
            listed.givenAtLeast(gate, 1);
            listed.equal(x, 0, z);
        } else {
            listed.option(x);
            listed.atLeastOneOption(z, 0);
            listed.option(View.negate(x));
            listed.atLeastOneOption(View.negate(z), 0);
        }
    }

    @Override
    public boolean isRedundantFor(State state, int variable) {
        boolean open = state.min(gate) == 1;
        if (variable == z) {
            return state.containsAll(z, state.min(x), state.max(x)) && (open || state.contains(z, 0));
        }
        if (variable == x) {
            return open && state.containsAll(x, state.min(z), state.max(z));
        }
        return state.entails(z, Relation.EQUAL, 0);
    }

    @Override
    public void explain(Explanation why) {
        switch ((int) why.hint()) {
            case OPENS_GATE -> why.notEqual(z, 0);
            case SHUTS_GATE -> {
                boolean above = why.min(x) > why.max(z);
                View.exceeds(why, above ? x : z, above ? z : x, 1);
            }
            case ZEROES_Z -> why.equal(gate, 0);
            case BOUNDS_Z -> {
                why.add(x, why.relation(), why.value());
                if (!why.relation().holds(0, why.value())) {
                    why.equal(gate, 1);
                }
            }
            default -> {
                why.add(z, why.relation(), why.value());
                if (why.relation().holds(0, why.value())) {
                    why.equal(gate, 1);
                }
            }
        }
    }
}
