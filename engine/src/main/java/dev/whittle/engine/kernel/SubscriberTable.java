package dev.whittle.engine.kernel;

import dev.whittle.engine.domain.Grouping;
import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.domain.LongList;
import java.util.Arrays;

/**
 * What must happen when a variable changes. Propagators to wake are stored as masks over the words of a bit set, so
 * that one operation wakes up to 64 of them and skips the dead ones.
 */
final class SubscriberTable {
    static final int MIN_RAISED = 0;
    static final int MAX_LOWERED = 1;
    static final int HOLE_MADE = 2;
    static final int FIXED = 3;
    static final int SUMS = 5;
    static final int WATCHES = 6;
    static final int STRIDE = 7;

    /**
     * {@link #STRIDE} offsets for each variable, on one cache line: where its four wake-up lists start and the last one
     * ends, and where its running sums and its value watches start. Those two end where the next variable's start.
     */
    final int[] offsets;

    /**
     * A word of propagators and a mask of them. Or, for one that wakes only while a bit is set, the complement of that
     * bit's word, and the propagator's number followed by six bits that place the bit in its word.
     */
    final int[] wakeWords;

    final long[] wakeMasks;

    /** The sum that a variable's minimum counts towards. Its maximum counts towards that sum's neighbour. */
    final int[] sumWords;

    final long[] sumCoefficients;

    /** Ascending for each variable. */
    final long[] watchValues;

    final int[] watchers;

    SubscriberTable(NetworkBuilder builder, PropagatorTable table, Grouping occurrences) {
        int variableCount = builder.domains.length;
        offsets = new int[STRIDE * (variableCount + 1)];
        // The lists are made twice, first only for their length, since growing arrays would triple their memory.
        IntList words = new IntList();
        LongList masks = new LongList();
        int total = 0;
        for (int variable = 0; variable < variableCount; variable++) {
            total += listWakeUps(builder, table, occurrences, variable, total, words, masks);
        }
        wakeWords = new int[total];
        wakeMasks = new long[total];
        for (int variable = 0; variable < variableCount; variable++) {
            int start = offsets[STRIDE * variable];
            for (int i = listWakeUps(builder, table, occurrences, variable, start, words, masks) - 1; i >= 0; i--) {
                wakeWords[start + i] = words.get(i);
                wakeMasks[start + i] = masks.get(i);
            }
        }

        Grouping sums = new Grouping(variableCount, builder.sumVariables);
        sumWords = new int[builder.sumWords.size()];
        sumCoefficients = new long[sumWords.length];
        for (int position = 0; position < sumWords.length; position++) {
            sumWords[position] = builder.sumWords.get(sums.item(position));
            sumCoefficients[position] = builder.sumCoefficients.get(sums.item(position));
        }

        Grouping watches = groupWatches(table, variableCount);
        watchValues = new long[table.watchValues.size()];
        watchers = new int[watchValues.length];
        for (int position = 0; position < watchers.length; position++) {
            watchValues[position] = table.watchValues.get(watches.item(position));
            watchers[position] = table.owners.get(table.watchOccurrences.get(watches.item(position)));
        }
        for (int variable = 0; variable <= variableCount; variable++) {
            offsets[STRIDE * variable + SUMS] = sums.start(variable);
            offsets[STRIDE * variable + WATCHES] = watches.start(variable);
        }
    }

    /** The first of the watches {@code from..to-1} whose value is at least the given one, or {@code to}. */
    int firstWatch(int from, int to, long value) {
        long guess = from + Math.max(0, value - watchValues[from]); // right where each value is watched once
        if (guess == from
                || (guess < to && watchValues[(int) guess] >= value && watchValues[(int) guess - 1] < value)) {
            return (int) guess;
        }
        int low = from;
        int high = to;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (watchValues[middle] < value) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** Makes a variable's wake-up lists, notes their offsets from the given start, and returns their length. */
    private int listWakeUps(
            NetworkBuilder builder,
            PropagatorTable table,
            Grouping occurrences,
            int variable,
            int start,
            IntList words,
            LongList masks) {
        words.clear();
        masks.truncate(0);
        boolean isBoolean = variable >= builder.integerCount;
        int changes = builder.domains[variable].isSingleton() ? 0 : isBoolean ? 2 : 4;
        for (int change = 0; change <= FIXED + 1; change++) {
            offsets[STRIDE * variable + change] = start + words.size();
            if (change < changes) {
                addWakeList(table, occurrences, variable, change, isBoolean, words, masks);
            }
        }
        return words.size();
    }

    private static void addWakeList(
            PropagatorTable table,
            Grouping occurrences,
            int variable,
            int change,
            boolean isBoolean,
            IntList words,
            LongList masks) {
        int start = words.size();
        for (int position = occurrences.start(variable); position < occurrences.end(variable); position++) {
            int occurrence = occurrences.item(position);
            if (!wakes(table.events.get(occurrence), change, isBoolean)) {
                continue;
            }
            int propagator = table.owners.get(occurrence);
            int last = words.size() - 1;
            if (table.gated.get(occurrence)) {
                long bit = table.gateBits.get(table.gatedOccurrences.indexInSorted(occurrence));
                words.add(~(int) (bit >> 6));
                masks.add((long) propagator << 6 | (bit & 63));
            } else if (last >= start && words.get(last) == propagator >> 6) {
                masks.set(last, masks.get(last) | 1L << propagator);
            } else {
                words.add(propagator >> 6);
                masks.add(1L << propagator);
            }
        }
    }

    private static boolean wakes(int event, int change, boolean isBoolean) {
        if (event == Event.MIN.ordinal()) {
            return change == MIN_RAISED || change == FIXED;
        }
        if (event == Event.MAX.ordinal()) {
            return change == MAX_LOWERED || change == FIXED;
        }
        if (isBoolean || event == Event.DOMAIN.ordinal()) {
            return true;
        }
        return event == Event.BOUNDS.ordinal()
                ? change != HOLE_MADE
                : event != PropagatorTable.ON_VALUE && change == FIXED;
    }

    private static Grouping groupWatches(PropagatorTable table, int variableCount) {
        long[] sorted = table.watchValues.toArray();
        Arrays.sort(sorted);
        IntList ranks = new IntList();
        for (int watch = 0; watch < sorted.length; watch++) {
            ranks.add(Arrays.binarySearch(sorted, table.watchValues.get(watch)));
        }
        Grouping byValue = new Grouping(sorted.length, ranks);
        IntList variables = new IntList();
        IntList watches = new IntList();
        for (int position = 0; position < sorted.length; position++) {
            watches.add(byValue.item(position));
            variables.add(table.variables.get(table.watchOccurrences.get(byValue.item(position))));
        }
        return new Grouping(variableCount, variables, watches);
    }
}
