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

/** {@code |x| ^ exponent = z} on bounds, for a constant positive exponent: absolute values, squares, even powers. */
final class MagnitudePower extends Propagator {
    private static final int ON_Z = 0;
    private static final int WITHIN_ROOT = 1;
    private static final int PAST_ROOT = 2;

    private final int x;
    private final long exponent;
    private final int z;

    MagnitudePower(int x, long exponent, int z) {
        this.x = x;
        this.exponent = exponent;
        this.z = z;
    }

    @Override
    public void subscribe(Subscriptions subscriptions) {
        subscriptions.on(x, Event.BOUNDS);
        subscriptions.on(z, Event.BOUNDS);
    }

    @Override
    public Status propagate(State state) {
        long min = state.min(x);
        long max = state.max(x);
        long atMin = Powers.of(Math.abs(min), exponent);
        long atMax = Powers.of(Math.abs(max), exponent);
        state.hint(ON_Z);
        if (!state.setMin(z, min > 0 ? atMin : max < 0 ? atMax : 0) || !state.setMax(z, Math.max(atMin, atMax))) {
            return Status.FAILED;
        }
        if (min == max) {
            return Status.SUBSUMED;
        }
        long least = state.min(z);
        long most = state.max(z);
        if (Math.min(atMin, atMax) >= least && Math.max(atMin, atMax) <= most) {
            return Status.FIXPOINT;
        }
        return takeRoots(state, least, most) ? Status.ACTIVE : Status.FAILED;
    }

    private boolean takeRoots(State state, long least, long most) {
        long outer = Powers.floorRoot(most, exponent);
        state.hint(WITHIN_ROOT);
        if (!state.setMin(x, -outer) || !state.setMax(x, outer)) {
            return false;
        }
        long inner = Powers.ceilingRoot(least, exponent);
        state.hint(PAST_ROOT);
        return (state.min(x) <= -inner || state.setMin(x, inner)) && (state.max(x) >= inner || state.setMax(x, -inner));
    }

    @Override
    public void listInequalities(Domains domains, Inequalities listed) {
        if (exponent == 1) {
            listed.precedes(x, 0, z);
            listed.precedes(View.negate(x), 0, z);
            listed.option(x);
            listed.option(View.negate(x));
            listed.atLeastOneOption(View.negate(z), Long.MAX_VALUE);
        }
    }

    @Override
    public boolean isRedundantFor(State state, int variable) {
        long nearest = Math.max(0, Math.max(state.min(x), -state.max(x)));
        if (variable == z) {
            return state.containsAll(z, Powers.of(nearest, exponent), Powers.of(View.magnitude(state, x), exponent));
        }
        return state.isFixed(z) // then each bound is a root
                || (exponent == 1
                        && (state.containsAll(x, state.min(z), state.max(z))
                                || state.containsAll(x, -state.max(z), -state.min(z))));
    }

    @Override
    public void explain(Explanation why) {
        boolean raises = why.relation() == Relation.AT_LEAST;
        long bound = why.value();
        if (why.hint() == WITHIN_ROOT) {
            View.atMost(why, z, Powers.of(Math.abs(bound) + 1, exponent) - 1);
        } else if (why.hint() == PAST_ROOT) {
            int rising = View.negateIf(!raises, x);
            long gap = Math.max(1, Math.max(View.asked(why, rising), 1 - View.min(why, rising)));
            View.atLeast(why, rising, 1 - gap);
            View.atLeast(why, z, Powers.of(gap - 1, exponent) + 1);
        } else if (!raises) {
            long outer = Powers.floorRoot(bound, exponent);
            View.atLeast(why, x, -outer);
            View.atMost(why, x, outer);
        } else if (bound > 0) {
            View.atLeast(why, View.negateIf(why.max(x) < 0, x), Powers.ceilingRoot(bound, exponent));
        }
    }
}
