package dev.whittle.engine.constraint.element;

import dev.whittle.engine.constraint.common.View;
import dev.whittle.engine.kernel.Explanation;
import dev.whittle.engine.kernel.State;

/** Compares the domains of two variables, 64 values at a time and skipping their gaps. */
final class Overlap {
    private Overlap() {}

    static boolean exists(State state, int x, int y) {
        long last = Math.min(state.max(x), state.max(y));
        long first = Math.max(state.min(x), state.min(y));
        while (first <= last) {
            if ((state.bits(x, first) & state.bits(y, first)) != 0) {
                return true;
            }
            first = Math.max(nextWindow(state, x, first), nextWindow(state, y, first));
        }
        return false;
    }

    /** Whether every value of one variable is a value of the other. It costs a step for each run of the first. */
    static boolean isSubset(State state, int part, int whole) {
        if (state.containsAll(whole, state.min(part), state.max(part))) {
            return true;
        }
        for (long from = state.min(part); from != Long.MAX_VALUE; ) {
            long to = state.rangeEnd(part, from);
            if (!state.containsAll(whole, from, to)) {
                return false;
            }
            from = state.next(part, to);
        }
        return true;
    }

    /** The first value of the variable after the 64 that start at the given one, or {@code Long.MAX_VALUE}. */
    static long nextWindow(State state, int variable, long first) {
        return state.next(variable, first + Long.SIZE - 1);
    }

    /** Adds why the variables had no value in common. */
    static void explainNone(Explanation why, int x, int y) {
        long first = Math.max(why.min(x), why.min(y));
        long last = Math.min(why.max(x), why.max(y));
        if (first > last) {
            boolean above = why.min(x) == first;
            View.exceeds(why, above ? x : y, above ? y : x, 1);
        } else if (why.isFixed(x) || why.isFixed(y)) {
            why.equal(why.isFixed(x) ? x : y, first);
            why.notEqual(why.isFixed(x) ? y : x, first);
        } else {
            why.atLeast(why.min(x) == first ? x : y, first);
            why.atMost(why.max(x) == last ? x : y, last);
            why.missingWithin(x, first, last);
            why.missingWithin(y, first, last);
        }
    }
}
