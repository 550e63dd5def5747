package dev.whittle.engine.branch;

import dev.whittle.engine.domain.AtomList;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.model.ValueChoice;
import java.util.BitSet;
import java.util.SplittableRandom;

/** Turns a {@link ValueChoice} for an unfixed variable into an atom that is neither true nor false yet. */
final class ValuePicker {
    /** Where nobody chose the values, a domain wider than this is halved, since trying each would never end. */
    private static final long WIDE = 1 << 16;

    /** A variable is halved from the same end instead, once so many values in a row have failed while it was wide. */
    private static final int MOST_FAILED_VALUES = 64;

    private static final int NONE = -1;

    private final SplittableRandom random;
    private final BitSet halved = new BitSet();
    /** The wide variable of the last decision, and how many failures there have been since one on another. */
    private int lastWide = NONE;

    private int failures;

    ValuePicker(SplittableRandom random) {
        this.random = random;
    }

    void pick(State state, int variable, Stage stage, AtomList decisions) {
        long min = state.min(variable);
        long max = state.max(variable);
        ValueChoice choice = stage.valueChoice();
        failures = variable == lastWide ? failures : 0;
        lastWide = max - min > WIDE ? variable : NONE;
        if (max - min > WIDE
                && stage.role() != Stage.Role.CHOSEN
                && (choice == ValueChoice.MIN || choice == ValueChoice.SPLIT_RANDOM)) {
            halveTowardsZero(variable, min, max, decisions);
            return;
        }
        long mean = (min + max) >> 1;
        if (halved.get(variable) && (choice == ValueChoice.MIN || choice == ValueChoice.MAX)) {
            choice = choice == ValueChoice.MIN ? ValueChoice.SPLIT : ValueChoice.REVERSE_SPLIT;
        }
        switch (choice) {
            // As bounds, so that the opposites of a run of these decisions imply each other.
            case MIN -> decisions.add(variable, Relation.AT_MOST, min);
            case MAX -> decisions.add(variable, Relation.AT_LEAST, max);
            case MIDDLE -> decisions.add(variable, Relation.EQUAL, middle(state, variable));
            case MEDIAN -> decisions.add(variable, Relation.EQUAL, median(state, variable));
            case RANDOM -> decisions.add(variable, Relation.EQUAL, any(state, variable));
            case SPLIT -> half(variable, mean, true, decisions);
            case REVERSE_SPLIT -> half(variable, mean, false, decisions);
            case SPLIT_RANDOM -> half(variable, mean, random.nextBoolean(), decisions);
            case INTERVAL -> {
                long end = state.rangeEnd(variable, min);
                half(variable, end < max ? end : mean, true, decisions);
            }
            case EXCLUDE_MIN -> decisions.add(variable, Relation.NOT_EQUAL, min);
            case EXCLUDE_MAX -> decisions.add(variable, Relation.NOT_EQUAL, max);
            case EXCLUDE_MEDIAN -> decisions.add(variable, Relation.NOT_EQUAL, median(state, variable));
            case EXCLUDE_RANDOM -> decisions.add(variable, Relation.NOT_EQUAL, any(state, variable));
        }
    }

    void noteFailure() {
        if (lastWide != NONE && ++failures == MOST_FAILED_VALUES) {
            halved.set(lastWide);
        }
    }

    private static void halveTowardsZero(int variable, long min, long max, AtomList decisions) {
        if (min < 0 && max >= 0) {
            decisions.add(variable, Relation.AT_LEAST, 0);
        } else {
            half(variable, (min + max) >> 1, min >= 0, decisions);
        }
    }

    private static void half(int variable, long lastOfLower, boolean lower, AtomList decisions) {
        decisions.add(variable, lower ? Relation.AT_MOST : Relation.AT_LEAST, lower ? lastOfLower : lastOfLower + 1);
    }

    private static long middle(State state, int variable) {
        long min = state.min(variable);
        long max = state.max(variable);
        long below = state.previous(variable, ((min + max) >> 1) + 1);
        long above = state.next(variable, below);
        return below - min >= max - above ? below : above;
    }

    private static long median(State state, int variable) {
        return valueAt(state, variable, (state.size(variable) - 1) / 2);
    }

    private long any(State state, int variable) {
        return valueAt(state, variable, random.nextLong(state.size(variable)));
    }

    private static long valueAt(State state, int variable, long rank) {
        long from = state.min(variable);
        long left = rank;
        for (long end = state.rangeEnd(variable, from); left > end - from; end = state.rangeEnd(variable, from)) {
            left -= end - from + 1;
            from = state.next(variable, end);
        }
        return from + left;
    }
}
