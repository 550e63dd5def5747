package dev.whittle.engine.constraint.arithmetic;

import dev.whittle.engine.constraint.common.View;
import dev.whittle.engine.domain.Values;
import dev.whittle.engine.kernel.Domains;
import dev.whittle.engine.kernel.Event;
import dev.whittle.engine.kernel.Explanation;
import dev.whittle.engine.kernel.Inequalities;
import dev.whittle.engine.kernel.Propagator;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.kernel.Status;
import dev.whittle.engine.kernel.Subscriptions;

/** {@code x * y = z} on bounds. Once both signs are known it works on magnitudes, and divides only to prune. */
final class Multiplication extends Propagator {
    // A hint says which variable was written, and what was known of the signs.
    private static final int ON_X = 0;
    private static final int ON_Y = 1;
    private static final int ON_Z = 2;
    private static final int TARGET = 3;
    private static final int X_NEGATIVE = 4;
    private static final int Y_NEGATIVE = 8;
    private static final int SIGN_OPEN = 16;

    private final int x;
    private final int y;
    private final int z;

    Multiplication(int x, int y, int z) {
        this.x = x;
        this.y = y;
        this.z = z;
    }

    @Override
    public void subscribe(Subscriptions subscriptions) {
        subscriptions.on(x, Event.BOUNDS);
        subscriptions.on(y, Event.BOUNDS);
        subscriptions.on(z, Event.BOUNDS);
    }

    @Override
    public Status propagate(State state) {
        boolean xNegative = state.min(x) < 0;
        boolean yNegative = state.min(y) < 0;
        if ((xNegative && state.max(x) > 0) || (yNegative && state.max(y) > 0)) {
            return withOpenSign(state);
        }
        return onMagnitudes(
                state,
                View.negateIf(xNegative, x),
                View.negateIf(yNegative, y),
                View.negateIf(xNegative != yNegative, z),
                (xNegative ? X_NEGATIVE : 0) | (yNegative ? Y_NEGATIVE : 0));
    }

    private static Status onMagnitudes(State state, int a, int b, int product, int signs) {
        long aMin = View.min(state, a);
        long aMax = View.max(state, a);
        long bMin = View.min(state, b);
        long bMax = View.max(state, b);
        long least = Values.saturatedProduct(aMin, bMin);
        long most = Values.saturatedProduct(aMax, bMax);
        if (!View.setMin(state, product, least, signs | ON_Z) || !View.setMax(state, product, most)) {
            return Status.FAILED;
        }
        if (least == most) {
            return Status.SUBSUMED;
        }
        long min = View.min(state, product);
        long max = View.max(state, product);
        long lowA = Values.saturatedProduct(aMin, bMax);
        long lowB = Values.saturatedProduct(aMax, bMin);
        if (Math.min(lowA, lowB) >= min && Math.max(lowA, lowB) <= max) {
            return Status.FIXPOINT;
        }
        boolean written = (lowA >= min || View.setMin(state, a, Values.ceilDiv(min, bMax), signs | ON_X))
                && (lowB <= max || View.setMax(state, a, max / bMin, signs | ON_X))
                && (lowB >= min || View.setMin(state, b, Values.ceilDiv(min, aMax), signs | ON_Y))
                && (lowA <= max || View.setMax(state, b, max / aMin, signs | ON_Y));
        return written ? Status.ACTIVE : Status.FAILED;
    }

    private Status withOpenSign(State state) {
        long least = -greatestProduct(state, View.negate(x));
        long most = greatestProduct(state, x);
        state.hint(SIGN_OPEN | ON_Z);
        if (!state.setMin(z, least) || !state.setMax(z, most)) {
            return Status.FAILED;
        }
        if (least == most) {
            return Status.SUBSUMED;
        }
        return divide(state, x, y, ON_X) && divide(state, y, x, ON_Y) ? Status.ACTIVE : Status.FAILED;
    }

    private long greatestProduct(State state, int factor) {
        long min = View.min(state, factor);
        long max = View.max(state, factor);
        return Math.max(
                Math.max(Values.saturatedProduct(min, state.min(y)), Values.saturatedProduct(min, state.max(y))),
                Math.max(Values.saturatedProduct(max, state.min(y)), Values.saturatedProduct(max, state.max(y))));
    }

    private boolean divide(State state, int factor, int other, int target) {
        if (state.min(z) <= 0 && state.max(z) >= 0 && state.min(other) <= 0 && state.max(other) >= 0) {
            return true;
        }
        int negatedZ = View.negate(z);
        int negatedOther = View.negate(other);
        long most = Math.max(greatestQuotient(state, z, other), greatestQuotient(state, negatedZ, negatedOther));
        long least = -Math.max(greatestQuotient(state, negatedZ, other), greatestQuotient(state, z, negatedOther));
        state.hint(SIGN_OPEN | target);
        return state.setMax(factor, most) && state.setMin(factor, least);
    }

    /** The greatest quotient, rounded down, by a positive value of the divisor; below all values if it has none. */
    private static long greatestQuotient(State state, int dividend, int divisor) {
        long largest = View.max(state, divisor);
        if (largest <= 0) {
            return Values.MIN - 1;
        }
        long max = View.max(state, dividend);
        return Math.floorDiv(max, max < 0 ? largest : Math.max(1, View.min(state, divisor)));
    }

    @Override
    public void listInequalities(Domains domains, Inequalities listed) {
        listMultiples(domains, listed, x, y);
        listMultiples(domains, listed, y, x);
    }

    /** The product lies between the factor's multiples by the bounds of the other, if its sign or the other is known. */
    private void listMultiples(Domains domains, Inequalities listed, int factor, int other) {
        boolean negative = domains.min(factor) < 0;
        if (domains.isFixed(other) || !negative || domains.max(factor) <= 0) {
            int magnitude = View.negateIf(negative, factor);
            for (int side : new int[] {other, View.negate(other)}) {
                listed.forgetConditions();
                listed.givenAtLeast(side, View.min(domains, side));
                if (domains.isFixed(other)) {
                    listed.givenAtLeast(View.negate(side), -View.max(domains, side));
                } else {
                    listed.givenAtLeast(magnitude, 0);
                }
                listed.term(View.min(domains, side), magnitude);
                listed.term(-1, View.negateIf(negative != (side < 0), z));
                listed.atMost(0);
            }
        }
    }

    @Override
    public boolean isRedundantFor(State state, int variable) {
        return variable == z
                && state.containsAll(z, -greatestProduct(state, View.negate(x)), greatestProduct(state, x));
    }

    @Override
    public void explain(Explanation why) {
        long target = why.hint() & TARGET;
        if ((why.hint() & SIGN_OPEN) != 0) {
            why.bounds(target == ON_X ? y : x);
            why.bounds(target == ON_Z ? y : z);
            return;
        }
        boolean xNegative = (why.hint() & X_NEGATIVE) != 0;
        boolean yNegative = (why.hint() & Y_NEGATIVE) != 0;
        int a = View.negateIf(xNegative, x);
        int b = View.negateIf(yNegative, y);
        int product = View.negateIf(xNegative != yNegative, z);
        if (target == ON_Z) {
            explainProduct(why, a, b, product);
        } else {
            explainFactor(why, target == ON_X ? a : b, target == ON_X ? b : a, product);
        }
    }

    private static void explainProduct(Explanation why, int a, int b, int product) {
        long bound = View.asked(why, product);
        if (View.asksMin(why, product)) {
            long aNeeded = bound <= 0 ? 0 : Values.ceilDiv(bound, View.min(why, b));
            View.atLeast(why, a, aNeeded);
            View.atLeast(why, b, bound <= 0 ? 0 : Values.ceilDiv(bound, aNeeded));
        } else if (View.max(why, a) == 0 || View.max(why, b) == 0) {
            why.equal(View.variable(View.max(why, a) == 0 ? a : b), 0);
        } else {
            long aAllowed = bound / View.max(why, b);
            View.atLeast(why, a, 0);
            View.atMost(why, a, aAllowed);
            View.atMost(why, b, bound / aAllowed);
        }
    }

    private static void explainFactor(Explanation why, int factor, int other, int product) {
        long bound = View.asked(why, factor);
        if (!View.asksMin(why, factor)) {
            long otherMin = View.min(why, other);
            View.atLeast(why, other, otherMin);
            View.atMost(why, product, Values.saturatedProduct(bound + 1, otherMin) - 1);
            return;
        }
        View.atLeast(why, other, 0);
        if (bound <= 1) {
            View.atLeast(why, product, 1);
        } else {
            long otherMax = View.max(why, other);
            View.atMost(why, other, otherMax);
            View.atLeast(why, product, (bound - 1) * otherMax + 1);
        }
    }
}
