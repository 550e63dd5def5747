package dev.whittle.engine.constraint.element;

import dev.whittle.engine.constraint.common.View;
import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.kernel.Explanation;
import dev.whittle.engine.kernel.Inequalities;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.kernel.Status;

/** Keeps the entry that an element's index has picked equal to the result, on bounds or on values. */
final class PickedEntry {
    /** A variable with more values gets no holes, since each would cost memory in every state. */
    static final long MOST_VALUES = 1 << 14;

    // The hints that it leaves.
    static final int ON_RESULT = 1;
    static final int ON_ENTRY = 2;

    private PickedEntry() {}

    /** Other entries may still wake an element, so finding that nothing has changed must be quick. */
    static Status equate(State state, int entry, int result, boolean byValues) {
        if (!haveSameBounds(state, entry, result)) {
            if (!narrow(state, result, entry, ON_RESULT) || !narrow(state, entry, result, ON_ENTRY)) {
                return Status.FAILED;
            }
            if (!haveSameBounds(state, entry, result)) {
                return Status.ACTIVE;
            }
        }
        long min = state.min(result);
        long width = state.max(result) - min;
        if (width == 0 || entry == result) {
            return Status.SUBSUMED;
        }
        if (!byValues
                || (width < Long.SIZE
                        ? state.bits(result, min) == state.bits(entry, min)
                        : state.isRange(result) && state.isRange(entry))) {
            return Status.FIXPOINT;
        }
        boolean written = (!takesHoles(state, result) || intersect(state, result, entry, ON_RESULT))
                && (!takesHoles(state, entry) || intersect(state, entry, result, ON_ENTRY));
        return written ? Status.FIXPOINT : Status.FAILED;
    }

    /** Lists that the result lies between the least and the greatest of the entries that can be picked. */
    static void listAmong(Inequalities listed, IntList candidates, int result) {
        if (candidates.size() == 1) {
            listed.equal(candidates.get(0), 0, result);
            return;
        }
        for (boolean negated : new boolean[] {false, true}) {
            for (int i = 0; i < candidates.size(); i++) {
                listed.option(View.negateIf(negated, candidates.get(i)));
            }
            listed.atLeastOneOption(View.negateIf(negated, result), Long.MAX_VALUE);
        }
    }

    static boolean takesHoles(State state, int variable) {
        return state.max(variable) - state.min(variable) < MOST_VALUES || state.size(variable) <= MOST_VALUES;
    }

    static boolean covers(State state, int outer, int inner) {
        return state.containsAll(outer, state.min(inner), state.max(inner));
    }

    static boolean holdsAtRoot(Explanation why, int variable, Relation relation, long value) {
        long min = why.rootMin(variable);
        long max = why.rootMax(variable);
        return relation == Relation.NOT_EQUAL
                ? value < min || value > max
                : relation.holds(min, value) && relation.holds(max, value);
    }

    private static boolean haveSameBounds(State state, int entry, int result) {
        return state.min(entry) == state.min(result) && state.max(entry) == state.max(result);
    }

    private static boolean intersect(State state, int variable, int other, int hint) {
        if (covers(state, other, variable)) {
            return true;
        }
        state.hint(hint);
        for (long base = state.min(variable);
                base != Long.MAX_VALUE;
                base = Overlap.nextWindow(state, variable, base)) {
            if (!state.removeBits(variable, base, ~state.bits(other, base))) {
                return false;
            }
        }
        return true;
    }

    private static boolean narrow(State state, int variable, int other, int hint) {
        state.hint(hint);
        return state.setMin(variable, state.min(other)) && state.setMax(variable, state.max(other));
    }
}
