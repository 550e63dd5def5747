package dev.whittle.engine.constraint.arithmetic;

import dev.whittle.engine.constraint.common.View;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.domain.Values;
import dev.whittle.engine.kernel.Domains;
import dev.whittle.engine.kernel.Event;
import dev.whittle.engine.kernel.Explanation;
import dev.whittle.engine.kernel.Inequalities;
import dev.whittle.engine.kernel.Propagator;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.kernel.Status;
import dev.whittle.engine.kernel.Subscriptions;

/** {@code a % b = r} on bounds, for a divisor whose domain lacks zero. Negative cases go through negated views. */
final class Modulo extends Propagator {
    // A hint names the rule, and which views were negated.
    private static final int BELOW_DIVIDEND = 0;
    private static final int BELOW_DIVISOR = 1;
    private static final int RAISES_DIVIDEND = 2;
    private static final int RAISES_DIVISOR = 3;
    private static final int SKIPS_DIVIDENDS = 4;
    private static final int SHIFTS_REMAINDER = 5;
    private static final int SHIFTS_OPERAND = 6;
    private static final int RULE = 7;
    private static final int A_NEGATED = 8;
    private static final int B_NEGATED = 16;

    private final int a;
    private final int b;
    private final int r;

    Modulo(int a, int b, int r) {
        this.a = a;
        this.b = b;
        this.r = r;
    }

    @Override
    public void subscribe(Subscriptions subscriptions) {
        subscriptions.on(a, Event.BOUNDS);
        subscriptions.on(b, Event.BOUNDS);
        subscriptions.on(r, Event.BOUNDS);
    }

    @Override
    public Status propagate(State state) {
        if (!compare(state, a, r, 0) || !compare(state, View.negate(a), View.negate(r), A_NEGATED)) {
            return Status.FAILED;
        }
        if (state.entails(a, Relation.EQUAL, 0) || View.magnitude(state, b) == 1) {
            return state.entails(r, Relation.EQUAL, 0) ? Status.SUBSUMED : Status.ACTIVE;
        }
        boolean aNegative = state.min(a) < 0;
        boolean bNegative = state.min(b) < 0;
        if ((aNegative && state.max(a) > 0) || (bNegative && state.max(b) > 0)) {
            return Status.ACTIVE;
        }
        int dividend = View.negateIf(aNegative, a);
        int divisor = View.negateIf(bNegative, b);
        int remainder = View.negateIf(aNegative, r);
        int signs = (aNegative ? A_NEGATED : 0) | (bNegative ? B_NEGATED : 0);
        if (state.isFixed(b) && !skipDividends(state, dividend, View.min(state, divisor), remainder, signs)) {
            return Status.FAILED;
        }
        return subtract(state, dividend, divisor, remainder, signs);
    }

    /** A positive remainder is at most the dividend, and less than the divisor's magnitude. */
    private boolean compare(State state, int dividend, int remainder, int signs) {
        if (!View.setMax(state, remainder, Math.max(0, View.max(state, dividend)), signs | BELOW_DIVIDEND)
                || !View.setMax(state, remainder, View.magnitude(state, b) - 1, signs | BELOW_DIVISOR)) {
            return false;
        }
        long least = View.min(state, remainder);
        return least <= 0
                || (View.setMin(state, dividend, least, signs | RAISES_DIVIDEND)
                        && raiseDivisor(state, b, least, signs)
                        && raiseDivisor(state, View.negate(b), least, signs | B_NEGATED));
    }

    private static boolean raiseDivisor(State state, int divisor, long remainder, int signs) {
        return View.min(state, divisor) < -remainder
                || View.setMin(state, divisor, remainder + 1, signs | RAISES_DIVISOR);
    }

    /** Moves the bounds of a non-negative dividend to the nearest values that leave a remainder within its bounds. */
    private static boolean skipDividends(State state, int dividend, long divisor, int remainder, int signs) {
        long least = View.min(state, remainder);
        long most = View.max(state, remainder);
        long min = View.min(state, dividend);
        long max = View.max(state, dividend);
        long atMin = min % divisor;
        long atMax = max % divisor;
        long up = atMin < least ? least - atMin : atMin > most ? divisor - atMin + least : 0;
        long down = atMax > most ? atMax - most : atMax < least ? atMax + divisor - most : 0;
        return View.setMin(state, dividend, min + up, signs | SKIPS_DIVIDENDS)
                && View.setMax(state, dividend, max - down);
    }

    /** Where only one quotient is left, the constraint is linear. */
    private static Status subtract(State state, int dividend, int divisor, int remainder, int signs) {
        long min = View.min(state, dividend);
        long max = View.max(state, dividend);
        long least = View.min(state, divisor);
        long most = View.max(state, divisor);
        long quotient = min / most;
        if (quotient != max / least) {
            return Status.ACTIVE;
        }
        long low = min - quotient * most;
        long high = max - quotient * least;
        if (!View.setMin(state, remainder, low, signs | SHIFTS_REMAINDER) || !View.setMax(state, remainder, high)) {
            return Status.FAILED;
        }
        if (low == high) {
            return Status.SUBSUMED;
        }
        low = View.min(state, remainder);
        high = View.max(state, remainder);
        boolean written = View.setMin(state, dividend, quotient * least + low, signs | SHIFTS_OPERAND)
                && View.setMax(state, dividend, quotient * most + high)
                && (quotient == 0
                        || (View.setMin(state, divisor, Values.ceilDiv(min - high, quotient))
                                && View.setMax(state, divisor, (max - low) / quotient)));
        return written ? Status.ACTIVE : Status.FAILED;
    }

    @Override
    public void listInequalities(Domains domains, Inequalities listed) {
        listed.option(a);
        listed.atLeastOneOption(r, 0);
        listed.option(View.negate(a));
        listed.atLeastOneOption(View.negate(r), 0);
        int divisor = View.negateIf(domains.min(b) < 0, b);
        if (View.min(domains, divisor) > 0) {
            listed.givenAtLeast(divisor, 1);
            listed.precedes(r, 1, divisor);
            listed.precedes(View.negate(r), 1, divisor);
        }
    }

    @Override
    public boolean isRedundantFor(State state, int variable) {
        if (variable != r) {
            return false;
        }
        long limit = View.magnitude(state, b) - 1;
        long min = state.min(a);
        long max = state.max(a);
        if (state.isFixed(b) && min / (limit + 1) == max / (limit + 1)) {
            return state.containsAll(r, min % (limit + 1), max % (limit + 1));
        }
        return state.containsAll(r, Math.max(-limit, Math.min(0, min)), Math.min(limit, Math.max(0, max)));
    }

    @Override
    public void explain(Explanation why) {
        int dividend = View.negateIf((why.hint() & A_NEGATED) != 0, a);
        int remainder = View.negateIf((why.hint() & A_NEGATED) != 0, r);
        int divisor = View.negateIf((why.hint() & B_NEGATED) != 0, b);
        switch ((int) why.hint() & RULE) {
            case BELOW_DIVIDEND -> View.atMost(why, dividend, View.asked(why, remainder));
            case BELOW_DIVISOR -> {
                View.atMost(why, b, View.asked(why, remainder) + 1);
                View.atLeast(why, b, -View.asked(why, remainder) - 1);
            }
            case RAISES_DIVIDEND -> View.atLeast(why, remainder, Math.max(1, View.asked(why, dividend)));
            case RAISES_DIVISOR -> {
                long needed = Math.max(1, Math.max(View.asked(why, divisor) - 1, -View.min(why, divisor)));
                View.atLeast(why, remainder, needed);
                View.atLeast(why, divisor, -needed);
            }
            case SKIPS_DIVIDENDS -> explainSkip(why, dividend);
            case SHIFTS_REMAINDER -> explainShift(why, dividend, remainder);
            default -> {
                why.bounds(a);
                why.bounds(b);
                why.bounds(r);
            }
        }
    }

    private void explainSkip(Explanation why, int dividend) {
        why.bounds(b);
        why.bounds(r);
        if (View.asksMin(why, dividend)) {
            View.atLeast(why, dividend, View.min(why, dividend));
        } else {
            View.atLeast(why, dividend, 0);
            View.atMost(why, dividend, View.max(why, dividend));
        }
    }

    private void explainShift(Explanation why, int dividend, int remainder) {
        why.bounds(b);
        if (!why.isFixed(b)) {
            why.bounds(a);
            return;
        }
        long divisor = Math.abs(why.min(b));
        long multiple = View.min(why, dividend) / divisor * divisor;
        long bound = Math.max(0, Math.min(divisor - 1, View.asked(why, remainder)));
        boolean raises = View.asksMin(why, remainder);
        View.atLeast(why, dividend, raises ? multiple + bound : multiple);
        View.atMost(why, dividend, multiple + (raises ? divisor - 1 : bound));
    }
}
