package dev.whittle.engine.constraint.distinct;

import dev.whittle.engine.constraint.values.Words;
import dev.whittle.engine.domain.IntList;
import java.util.Arrays;

/**
 * Finds Hall intervals among ranges that must take different values, and raises their low ends out of them.
 *
 * <p>In the order of their high ends, each range takes its least free value. If a high end is taken once its ranges
 * have had their turn, the run of taken values up to it is a Hall interval. This is the idea of López-Ortiz, Quimper,
 * Tromp and van Beek, with bit sets and buckets in the place of their sorting and union-find.
 */
final class HallSweep {
    private static final int END = -1;
    private static final int DIRECT_SLOTS = 1024;

    final long[] lows;
    final long[] highs;

    /** The ranges whose low ends the last run has raised. */
    final IntList raised = new IntList();

    private final long[] taken;
    private final long[] inHallInterval;
    private final long[] ends;
    private final int[] firstEndingAt;
    private final int[] nextEnding;
    private final long[] sorted;

    /** The value of each slot, if the values are too far apart for slots to be counted from {@link #least}. */
    private final long[] slotValues;

    private int listedSlots;
    private long least;
    private int open;
    private boolean found;
    private long overfullEnd;

    /** For so many ranges, whose ends are never further apart than the width. */
    HallSweep(int size, long width) {
        int slots = (int) Math.min(width, Math.max(DIRECT_SLOTS, 2 * size)) + 2;
        lows = new long[size];
        highs = new long[size];
        sorted = new long[size];
        nextEnding = new int[size];
        slotValues = new long[2 * size];
        firstEndingAt = new int[slots];
        taken = new long[Words.needed(slots)];
        inHallInterval = new long[taken.length];
        ends = new long[taken.length];
    }

    /** Raises {@link #lows}, and says whether the ranges can take different values. */
    boolean run() {
        int words = Words.needed(chooseSlots());
        for (int word = 0; word < words; word++) {
            taken[word] = 0;
            inHallInterval[word] = 0;
            ends[word] = 0;
        }
        raised.clear();
        found = false;
        if (!fillBuckets()) {
            return false;
        }
        for (int word = 0; word < words; word++) {
            for (long rest = ends[word]; rest != 0; rest &= rest - 1) {
                if (!placeBucket(Words.lowest(word, rest))) {
                    return false;
                }
            }
        }
        return true;
    }

    boolean isAllFixed() {
        return open == 0;
    }

    /** Whether there was a Hall interval other than those of fixed values. */
    boolean foundHallInterval() {
        return found;
    }

    /** After a failed run, the end of an interval that holds more ranges than values. */
    long overfullEnd() {
        return overfullEnd;
    }

    /**
     * The greatest start, up to the latest allowed, from which the {@link #lows} outnumber the values up to the end by
     * the excess. One must exist.
     */
    long startOfFullInterval(long latest, long end, int excess) {
        sortLows();
        for (int count = 1; ; count++) {
            long start = Math.min(latest, sorted[sorted.length - count]);
            if (count - excess > end - start) {
                return start;
            }
        }
    }

    private int chooseSlots() {
        least = Long.MAX_VALUE;
        long greatest = Long.MIN_VALUE;
        for (int i = 0; i < lows.length; i++) {
            least = Math.min(least, lows[i]);
            greatest = Math.max(greatest, highs[i]);
        }
        listedSlots = 0;
        if (greatest - least <= firstEndingAt.length - 2) {
            return (int) (greatest - least) + 2;
        }
        // The same values get taken in any order of turns, so only they need slots, and a free one after each run.
        sortLows();
        long free = least;
        for (long low : sorted) {
            if (low > free) {
                slotValues[listedSlots++] = free;
                free = low;
            }
            slotValues[listedSlots++] = free++;
        }
        slotValues[listedSlots++] = free;
        return listedSlots;
    }

    private void sortLows() {
        System.arraycopy(lows, 0, sorted, 0, lows.length);
        Arrays.sort(sorted);
    }

    /** Lets the fixed ranges take their values, and lists the others by their high ends. */
    private boolean fillBuckets() {
        open = 0;
        for (int i = 0; i < lows.length; i++) {
            int end = slot(highs[i]);
            if (lows[i] != highs[i]) {
                nextEnding[i] = Words.get(ends, end) ? firstEndingAt[end] : END;
                firstEndingAt[end] = i;
                Words.set(ends, end);
                open++;
            } else if (Words.get(taken, end)) {
                overfullEnd = highs[i];
                return false;
            } else {
                Words.set(taken, end);
            }
        }
        return true;
    }

    private boolean placeBucket(int end) {
        for (int i = firstEndingAt[end]; i != END; i = nextEnding[i]) {
            int start = slot(lows[i]);
            int free = nextClear(taken, start);
            if (free > end) {
                overfullEnd = highs[i];
                return false;
            }
            Words.set(taken, free);
            if (found && Words.get(inHallInterval, start)) {
                int beyond = nextClear(inHallInterval, start);
                lows[i] = listedSlots == 0 ? least + beyond : slotValues[beyond];
                raised.add(i);
            }
        }
        if (Words.get(taken, end)) {
            Words.setRange(inHallInterval, startOfRun(end), end);
            found = true;
        }
        return true;
    }

    /** The last slot whose value is at most the given one. */
    private int slot(long value) {
        if (listedSlots == 0) {
            return (int) (value - least);
        }
        int slot = Arrays.binarySearch(slotValues, 0, listedSlots, value);
        return slot >= 0 ? slot : ~slot - 1;
    }

    private int startOfRun(int end) {
        int word = end >> 6;
        long free = ~taken[word] & -1L >>> ~end;
        while (free == 0 && word > 0) {
            free = ~taken[--word];
        }
        return (word + 1) * Long.SIZE - Long.numberOfLeadingZeros(free);
    }

    private static int nextClear(long[] words, int from) {
        int word = from >> 6;
        long clear = ~words[word] & -1L << from;
        while (clear == 0) {
            clear = ~words[++word];
        }
        return Words.lowest(word, clear);
    }
}
