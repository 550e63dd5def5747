package dev.whittle.engine.constraint.arithmetic;

import dev.whittle.engine.constraint.common.View;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.kernel.Event;
import dev.whittle.engine.kernel.Explanation;
import dev.whittle.engine.kernel.Priority;
import dev.whittle.engine.kernel.Propagator;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.kernel.Status;
import dev.whittle.engine.kernel.Subscriptions;
import dev.whittle.engine.kernel.Workspace;
import java.util.Arrays;

/**
 * {@code x ^ e = z} on bounds. It tries each exponent, but of the negative ones and of the huge ones only the outermost,
 * since within those groups only the parity matters.
 */
final class Exponentiation extends Propagator {
    /** From this exponent on, no base but -1, 0 and 1 has a power that a variable can take. */
    private static final long HUGE = 62;

    private static final int ON_X = 0;
    private static final int ON_E = 1;
    private static final int ON_Z = 2;

    /** The least and the greatest value of each variable over the solutions found so far. */
    static final class Hull {
        private final long[] mins = new long[3];
        private final long[] maxes = new long[3];

        private void clear() {
            Arrays.fill(mins, Long.MAX_VALUE);
            Arrays.fill(maxes, -Long.MAX_VALUE);
        }

        private void include(int role, long one, long other) {
            mins[role] = Math.min(mins[role], Math.min(one, other));
            maxes[role] = Math.max(maxes[role], Math.max(one, other));
        }

        private boolean impose(State state, int role, int variable) {
            state.hint(role);
            return state.setMin(variable, mins[role]) && state.setMax(variable, maxes[role]);
        }
    }

    private final int x;
    private final int e;
    private final int z;
    private final Workspace<Hull> workspace;

    Exponentiation(int x, int e, int z, Workspace<Hull> workspace) {
        this.x = x;
        this.e = e;
        this.z = z;
        this.workspace = workspace;
    }

    @Override
    public void subscribe(Subscriptions subscriptions) {
        subscriptions.on(x, Event.BOUNDS);
        subscriptions.on(e, Event.BOUNDS);
        subscriptions.on(z, Event.BOUNDS);
    }

    @Override
    public Priority priority() {
        return Priority.LINEAR;
    }

    @Override
    public Status propagate(State state) {
        boolean fixed = state.isFixed(x) && state.isFixed(e);
        Hull hull = state.workspace(workspace);
        hull.clear();
        long max = state.max(e);
        for (long exponent = state.min(e); exponent <= max; exponent = following(exponent, state.min(e), max)) {
            gather(state, hull, exponent, false);
            gather(state, hull, exponent, true);
        }
        if (hull.mins[ON_E] == Long.MAX_VALUE
                || !hull.impose(state, ON_Z, z)
                || !hull.impose(state, ON_X, x)
                || !hull.impose(state, ON_E, e)) {
            return Status.FAILED;
        }
        return fixed ? Status.SUBSUMED : Status.ACTIVE;
    }

    /** The next exponent to try: all but the first two and the last two of each group are skipped. */
    private static long following(long exponent, long min, long max) {
        if (exponent < 0 && exponent > min) {
            return Math.max(exponent + 1, Math.min(max, -1) - 1);
        }
        return exponent > Math.max(min, HUGE) ? Math.max(exponent + 1, max - 1) : exponent + 1;
    }

    /** Includes the solutions that have this exponent, and a base of this sign or zero. */
    private void gather(State state, Hull hull, long exponent, boolean negative) {
        boolean flips = negative && exponent % 2 != 0;
        long least = Math.max(0, View.min(state, View.negateIf(negative, x)));
        long most = View.max(state, View.negateIf(negative, x));
        long low = View.min(state, View.negateIf(flips, z));
        long high = View.max(state, View.negateIf(flips, z));
        boolean allowsOne = low <= 1 && high >= 1;
        if (high < 0 || (exponent == 0 && !allowsOne)) {
            return;
        }
        if (exponent > 0) {
            least = Math.max(least, Powers.ceilingRoot(low, exponent));
            most = Math.min(most, Powers.floorRoot(high, exponent));
        } else if (exponent < 0) {
            least = Math.max(least, allowsOne ? 1 : 2);
            most = low <= 0 ? most : Math.min(most, 1);
        }
        if (least <= most) {
            long sign = flips ? -1 : 1;
            hull.include(ON_X, negative ? -least : least, negative ? -most : most);
            hull.include(ON_E, exponent, exponent);
            hull.include(ON_Z, sign * power(least, exponent), sign * power(most, exponent));
        }
    }

    private static long power(long magnitude, long exponent) {
        return exponent >= 0 ? Powers.of(magnitude, exponent) : magnitude == 1 ? 1 : 0;
    }

    @Override
    public boolean isRedundantFor(State state, int variable) {
        if (variable != z || (state.min(e) < 0 && state.contains(x, 0))) {
            return false;
        }
        long most = Math.max(1, power(View.magnitude(state, x), state.max(e)));
        if (state.min(x) >= 0) {
            return state.containsAll(
                    z, state.min(x) == 0 || state.min(e) < 0 ? 0 : power(state.min(x), state.min(e)), most);
        }
        if (state.isFixed(e) && state.min(e) > 0 && state.min(e) % 2 != 0 && state.max(x) >= 0) {
            return state.containsAll(z, -power(-state.min(x), state.min(e)), power(state.max(x), state.min(e)));
        }
        return state.containsAll(z, -most, most);
    }

    @Override
    public void explain(Explanation why) {
        if (why.isFailure() || why.min(x) < 1 || why.min(e) < 0 || !explainMonotone(why)) {
            why.bounds(x);
            why.bounds(e);
            why.bounds(z);
        }
    }

    /** For a positive base and a non-negative exponent, one bound of each other variable is usually enough. */
    private boolean explainMonotone(Explanation why) {
        boolean raises = why.relation() == Relation.AT_LEAST;
        long excluded = why.relation().oppositeValue(why.value());
        boolean tooSmall =
                why.hint() == ON_Z ? !raises : raises; // whether the power falls short of the excluded values
        long base = why.hint() == ON_X ? excluded : tooSmall ? why.max(x) : why.min(x);
        long exponent = why.hint() == ON_E ? excluded : tooSmall ? why.max(e) : why.min(e);
        long result = why.hint() == ON_Z ? excluded : tooSmall ? why.min(z) : why.max(z);
        long corner = Powers.of(base, exponent);
        if (tooSmall ? corner >= result : corner <= result) {
            return false;
        }
        Relation side = tooSmall ? Relation.AT_MOST : Relation.AT_LEAST;
        why.atLeast(x, 1);
        why.atLeast(e, 0);
        if (why.hint() != ON_X) {
            why.add(x, side, base);
        }
        if (why.hint() != ON_E) {
            why.add(e, side, exponent);
        }
        if (why.hint() != ON_Z) {
            View.atLeast(why, View.negateIf(!tooSmall, z), tooSmall ? corner + 1 : 1 - corner);
        }
        return true;
    }
}
