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

/**
 * {@code a / b = q} on bounds, for a divisor whose domain lacks zero. Each rule is stated for a positive divisor and for
 * upper bounds, and serves the other cases through negated views.
 */
final class Division extends Propagator {
    // A hint names the rule, and which views were negated.
    private static final int CAPS_QUOTIENT = 0;
    private static final int CAPS_DIVIDEND = 1;
    private static final int CAPS_DIVISOR = 2;
    private static final int RAISES_DIVISOR = 3;
    private static final int OPEN_QUOTIENT = 4;
    private static final int OPEN_DIVIDEND = 5;
    private static final int OPEN_DIVISOR = 6;
    private static final int RULE = 7;
    private static final int A_NEGATED = 8;
    private static final int B_NEGATED = 16;

    private final int a;
    private final int b;
    private final int q;

    Division(int a, int b, int q) {
        this.a = a;
        this.b = b;
        this.q = q;
    }

    @Override
    public void subscribe(Subscriptions subscriptions) {
        subscriptions.on(a, Event.BOUNDS);
        subscriptions.on(b, Event.BOUNDS);
        subscriptions.on(q, Event.BOUNDS);
    }

    @Override
    public Status propagate(State state) {
        boolean negative = state.min(b) < 0;
        if (negative && state.max(b) > 0) {
            return withOpenSign(state) ? Status.ACTIVE : Status.FAILED;
        }
        int divisor = View.negateIf(negative, b);
        int quotient = View.negateIf(negative, q);
        int signs = negative ? B_NEGATED : 0;
        boolean constant = state.isFixed(b);
        if (!cap(state, a, divisor, quotient, signs)
                || !cap(state, View.negate(a), divisor, View.negate(quotient), signs | A_NEGATED)) {
            return Status.FAILED;
        }
        if (state.isFixed(q) && holdsEveryQuotient(state)) {
            return Status.SUBSUMED;
        }
        boolean written = constant
                || (boundDivisor(state, a, divisor, quotient, signs)
                        && boundDivisor(state, View.negate(a), divisor, View.negate(quotient), signs | A_NEGATED));
        return written ? Status.ACTIVE : Status.FAILED;
    }

    /** Lowers the maxima of dividend and quotient. It divides only to prune. */
    private static boolean cap(State state, int dividend, int divisor, int quotient, int signs) {
        long least = View.min(state, divisor);
        long most = View.max(state, divisor);
        long max = View.max(state, dividend);
        long top = View.max(state, quotient);
        if (max < -greatestDividend(-top, least, most)
                && !View.setMax(state, quotient, max / (max < 0 ? most : least), signs | CAPS_QUOTIENT)) {
            return false;
        }
        long allowed = greatestDividend(View.max(state, quotient), least, most);
        return View.setMax(state, dividend, allowed, signs | CAPS_DIVIDEND);
    }

    /** The greatest dividend that some divisor of {@code least..most}, all positive, takes to at most the quotient. */
    private static long greatestDividend(long quotient, long least, long most) {
        return quotient < 0
                ? Values.saturatedProduct(quotient, least)
                : Values.saturatedProduct(quotient + 1, most) - 1;
    }

    private static boolean boundDivisor(State state, int dividend, int divisor, int quotient, int signs) {
        long least = View.min(state, quotient);
        if (least > 0 && !View.setMax(state, divisor, View.max(state, dividend) / least, signs | CAPS_DIVISOR)) {
            return false;
        }
        long min = View.min(state, dividend);
        long most = View.max(state, quotient);
        return min <= 0 || most < 0 || View.setMin(state, divisor, min / (most + 1) + 1, signs | RAISES_DIVISOR);
    }

    private boolean withOpenSign(State state) {
        long dividends = View.magnitude(state, a);
        long reach = greatestDividend(View.magnitude(state, q), 1, View.magnitude(state, b));
        if (!confine(state, q, -dividends, dividends, OPEN_QUOTIENT)
                || !confine(state, a, -reach, reach, OPEN_DIVIDEND)) {
            return false;
        }
        boolean negative = state.max(q) < 0;
        long least = View.min(state, View.negateIf(negative, q));
        if (least <= 0) {
            return true;
        }
        int dividend = View.negateIf(negative, a);
        long min = Math.min(0, View.min(state, dividend) / least);
        long max = Math.max(0, View.max(state, dividend) / least);
        return confine(state, b, min, max, OPEN_DIVISOR);
    }

    private static boolean confine(State state, int variable, long min, long max, int rule) {
        state.hint(rule);
        return state.setMin(variable, min) && state.setMax(variable, max);
    }

    @Override
    public void listInequalities(Domains domains, Inequalities listed) {
        boolean negative = domains.min(b) < 0;
        int divisor = View.negateIf(negative, b);
        long least = View.min(domains, divisor);
        long most = View.max(domains, divisor);
        if (least < 1) {
            return;
        }
        listed.givenAtLeast(divisor, least);
        listed.givenAtLeast(View.negate(divisor), -most);
        for (boolean mirrored : new boolean[] {false, true}) {
            int dividend = View.negateIf(mirrored, a);
            int quotient = View.negateIf(mirrored != negative, q);
            if (View.min(domains, dividend) >= 0) {
                listed.givenAtLeast(dividend, 0);
                listBetween(listed, dividend, quotient, least, most, most - 1);
                long low = View.min(domains, quotient);
                long high = View.max(domains, quotient);
                listed.givenAtLeast(quotient, low);
                listed.givenAtLeast(View.negate(quotient), -high);
                listBetween(listed, dividend, divisor, low, high + 1, -1);
                return;
            }
        }
        if (least == most) {
            int quotient = View.negateIf(negative, q);
            listAtMost(listed, a, quotient, most, most - 1);
            listAtMost(listed, View.negate(a), View.negate(quotient), most, most - 1);
        }
    }

    /** Lists {@code least * factor <= dividend <= most * factor + excess}. */
    private static void listBetween(Inequalities listed, int dividend, int factor, long least, long most, long excess) {
        listAtMost(listed, View.negate(dividend), View.negate(factor), least, 0);
        listAtMost(listed, dividend, factor, most, excess);
    }

    private static void listAtMost(Inequalities listed, int dividend, int factor, long times, long excess) {
        listed.term(1, dividend);
        listed.term(-times, factor);
        listed.atMost(excess);
    }

    @Override
    public boolean isRedundantFor(State state, int variable) {
        if (variable == q) {
            return holdsEveryQuotient(state);
        }
        if (variable != a || !state.isFixed(b)) {
            return false;
        }
        return state.containsAll(a, state.min(a), state.max(a)); // the bounds match, and no quotient is skipped
    }

    private boolean holdsEveryQuotient(State state) {
        long least = state.min(b);
        long most = state.max(b);
        long min = state.min(a);
        long max = state.max(a);
        if (least < 0 && most > 0) {
            return state.containsAll(q, -View.magnitude(state, a), View.magnitude(state, a));
        }
        return state.containsAll(
                q,
                Math.min(Math.min(min / least, min / most), Math.min(max / least, max / most)),
                Math.max(Math.max(min / least, min / most), Math.max(max / least, max / most)));
    }

    @Override
    public void explain(Explanation why) {
        boolean aNegated = (why.hint() & A_NEGATED) != 0;
        boolean bNegated = (why.hint() & B_NEGATED) != 0;
        int dividend = View.negateIf(aNegated, a);
        int divisor = View.negateIf(bNegated, b);
        int quotient = View.negateIf(aNegated != bNegated, q);
        int rule = (int) why.hint() & RULE;
        switch (rule) {
            case CAPS_QUOTIENT -> {
                long first = View.asked(why, quotient) + 1;
                explainDivisor(why, divisor, first <= 0);
                View.atMost(
                        why, dividend, -greatestDividend(-first, View.min(why, divisor), View.max(why, divisor)) - 1);
            }
            case CAPS_DIVIDEND -> {
                long top = View.max(why, quotient);
                explainDivisor(why, divisor, top >= 0);
                View.atMost(why, quotient, top);
            }
            case CAPS_DIVISOR -> {
                long least = View.min(why, quotient);
                View.atLeast(why, quotient, least);
                View.atMost(why, dividend, Values.saturatedProduct(View.asked(why, divisor) + 1, least) - 1);
                View.atLeast(why, divisor, 1);
            }
            case RAISES_DIVISOR -> {
                long most = Math.max(0, View.max(why, quotient));
                View.atMost(why, quotient, most);
                View.atLeast(why, dividend, (View.asked(why, divisor) - 1) * (most + 1));
                View.atLeast(why, divisor, 1);
            }
            case OPEN_QUOTIENT -> why.bounds(a);
            default -> {
                why.bounds(q);
                why.bounds(rule == OPEN_DIVIDEND ? b : a);
            }
        }
    }

    /** Adds that the divisor was positive, and the one of its bounds that a rule used. */
    private static void explainDivisor(Explanation why, int divisor, boolean usedMax) {
        View.atLeast(why, divisor, usedMax ? 1 : View.min(why, divisor));
        if (usedMax) {
            View.atMost(why, divisor, View.max(why, divisor));
        }
    }
}
