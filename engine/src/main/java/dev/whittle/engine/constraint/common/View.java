package dev.whittle.engine.constraint.common;

import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.kernel.Domains;
import dev.whittle.engine.kernel.Explanation;
import dev.whittle.engine.kernel.State;
import java.util.stream.IntStream;

/**
 * A variable or its negation, packed into an {@code int}. A variable is its own view. Every value passed here must be
 * above {@code Long.MIN_VALUE}, so that it can be negated.
 */
public final class View {
    private View() {}

    public static int negate(int view) {
        return ~view;
    }

    public static int negateIf(boolean negated, int view) {
        return negated ? ~view : view;
    }

    public static int[] negateIf(boolean negated, int[] views) {
        return negated ? IntStream.of(views).map(View::negate).toArray() : views;
    }

    public static int variable(int view) {
        return view < 0 ? ~view : view;
    }

    public static long min(Domains domains, int view) {
        return view < 0 ? -domains.max(~view) : domains.min(view);
    }

    public static long max(Domains domains, int view) {
        return view < 0 ? -domains.min(~view) : domains.max(view);
    }

    /** The greatest absolute value of a variable. */
    public static long magnitude(Domains domains, int variable) {
        return Math.max(-domains.min(variable), domains.max(variable));
    }

    public static boolean containsAll(State state, int view, long from, long to) {
        return view < 0 ? state.containsAll(~view, -to, -from) : state.containsAll(view, from, to);
    }

    public static boolean setMin(State state, int view, long value) {
        return view < 0 ? state.setMax(~view, -value) : state.setMin(view, value);
    }

    public static boolean setMax(State state, int view, long value) {
        return view < 0 ? state.setMin(~view, -value) : state.setMax(view, value);
    }

    /** Raises the minimum, and leaves a hint that names the rule. */
    public static boolean setMin(State state, int view, long value, long hint) {
        state.hint(hint);
        return setMin(state, view, value);
    }

    /** Lowers the maximum, and leaves a hint that names the rule. */
    public static boolean setMax(State state, int view, long value, long hint) {
        state.hint(hint);
        return setMax(state, view, value);
    }

    /** The bound that is to be explained, as a bound of the view that was written. */
    public static long asked(Explanation why, int view) {
        return view < 0 ? -why.value() : why.value();
    }

    /** Whether the bound that is to be explained is the minimum of the view that was written. */
    public static boolean asksMin(Explanation why, int view) {
        return why.relation() == (view < 0 ? Relation.AT_MOST : Relation.AT_LEAST);
    }

    /** Adds a lower bound to an explanation, unless it held at the root. */
    public static void atLeast(Explanation why, int view, long value) {
        if (value <= rootMin(why, view)) {
            return;
        }
        if (view < 0) {
            why.atMost(~view, -value);
        } else {
            why.atLeast(view, value);
        }
    }

    /** Adds an upper bound to an explanation, unless it held at the root. */
    public static void atMost(Explanation why, int view, long value) {
        atLeast(why, ~view, -value);
    }

    /**
     * Explains that one view exceeded another by at least a gap. Any point between their bounds separates them, and one
     * that holds at the root costs nothing.
     */
    public static void exceeds(Explanation why, int high, int low, long gap) {
        long freeForLow = gap - rootMin(why, ~low);
        long point = freeForLow <= min(why, high) ? freeForLow : Math.max(max(why, low) + gap, rootMin(why, high));
        atLeast(why, high, point);
        atMost(why, low, point - gap);
    }

    public static long rootMin(Explanation why, int view) {
        return view < 0 ? -why.rootMax(~view) : why.rootMin(view);
    }
}
