package dev.whittle.engine.kernel;

import dev.whittle.engine.domain.IntSet;
import java.util.Arrays;

/**
 * The values that one state's integers lack. A narrow domain is a bit set. A wide one is its first domain, less a
 * sorted list of removed values that lies in a growing arena. Moving a bound changes neither, so every question here is
 * about values within the bounds, and the bounds themselves are never holes.
 */
final class Holes {
    private static final int COUNT = 0;
    private static final int CAPACITY = 1;
    private static final int HEADER = 2;

    // The two empty lists that wide variables start with, so that one look tells if there is no hole of either kind.
    static final int UNBROKEN = 0;
    static final int ONLY_FIRST_GAPS = HEADER;

    /** Lists, each a header and its values. */
    long[] arena = new long[2 * HEADER];

    int arenaSize = 2 * HEADER;

    private final long[] words;
    private final long[] bitOffsets;
    private final int[] holeWords;
    private final IntSet[] firstDomains;

    Holes(Network network, long[] words) {
        this.words = words;
        bitOffsets = network.layout.bitOffsets;
        holeWords = network.layout.holeWords;
        firstDomains = network.domains;
    }

    boolean isDense(int variable) {
        return bitOffsets[variable] != Layout.WIDE;
    }

    /** The number of a value's bit, for a dense variable. */
    private int bit(int variable, long value) {
        return (int) (value + bitOffsets[variable]);
    }

    /** For any value within the first bounds. */
    boolean isHole(int variable, long value) {
        return isDense(variable)
                ? !Bits.get(words, bit(variable, value))
                : list(variable) != UNBROKEN && wideCeiling(variable, value) != value;
    }

    long ceiling(int variable, long value) {
        long offset = bitOffsets[variable];
        if (offset != Layout.WIDE) {
            return Bits.next(words, (int) (value + offset)) - offset;
        }
        return list(variable) == UNBROKEN ? value : wideCeiling(variable, value);
    }

    long floor(int variable, long value) {
        long offset = bitOffsets[variable];
        if (offset != Layout.WIDE) {
            return Bits.previous(words, (int) (value + offset)) - offset;
        }
        return list(variable) == UNBROKEN ? value : wideFloor(variable, value);
    }

    /** How many values of {@code min..max} are not holes. */
    long count(int variable, long min, long max) {
        if (isDense(variable)) {
            return Bits.count(words, bit(variable, min), bit(variable, max));
        }
        int list = list(variable);
        if (list == UNBROKEN) {
            return max - min + 1;
        }
        return firstDomains[variable].countWithin(min, max) - (position(list, max + 1) - position(list, min));
    }

    /** The last value before the first hole above a value, or {@code max} if that is less. */
    long rangeEnd(int variable, long value, long max) {
        if (isDense(variable)) {
            return Bits.runEnd(words, bit(variable, value), bit(variable, max)) - bitOffsets[variable];
        }
        int list = list(variable);
        if (list == UNBROKEN) {
            return max;
        }
        IntSet domain = firstDomains[variable];
        long end = Math.min(max, domain.rangeMax(domain.firstRangeReaching(value)));
        int position = position(list, value);
        return position < end(list) ? Math.min(end, arena[position] - 1) : end;
    }

    /** A bit for each value of {@code min..max}, at most 64 of them, that is not a hole. */
    long window(int variable, long min, long max) {
        if (isDense(variable)) {
            return Bits.window(words, bit(variable, min)) & -1L >>> ~(int) (max - min);
        }
        if (list(variable) == UNBROKEN) {
            return -1L >>> ~(int) (max - min);
        }
        long present = 0;
        long from = wideCeiling(variable, min);
        while (from <= max) {
            long to = rangeEnd(variable, from, max);
            present |= -1L >>> ~(int) (to - from) << (from - min);
            from = wideCeiling(variable, to + 1);
        }
        return present;
    }

    void add(int variable, long value) {
        if (isDense(variable)) {
            int bit = bit(variable, value);
            words[bit >> 6] &= ~(1L << bit);
            return;
        }
        int list = list(variable);
        if (arena[list + COUNT] == arena[list + CAPACITY]) {
            list = grow(variable, list);
        }
        int position = position(list, value);
        System.arraycopy(arena, position, arena, position + 1, end(list) - position);
        arena[position] = value;
        arena[list + COUNT]++;
    }

    /** Makes holes of the marked values of a dense variable, counted from {@code first}. */
    void addAll(int variable, long first, long marked) {
        int bit = bit(variable, first);
        words[bit >> 6] &= ~(marked << bit);
        words[(bit >> 6) + 1] &= ~(marked >>> 1 >>> ~bit);
    }

    void undoAdd(int variable, long value) {
        if (isDense(variable)) {
            int bit = bit(variable, value);
            words[bit >> 6] |= 1L << bit;
            return;
        }
        int list = list(variable);
        int position = position(list, value);
        System.arraycopy(arena, position + 1, arena, position, end(list) - position - 1);
        arena[list + COUNT]--;
    }

    void loadArena(long[] source, int size) {
        if (arena.length < size) {
            arena = new long[2 * size];
        }
        System.arraycopy(source, 0, arena, 0, size);
        arenaSize = size;
    }

    private long wideCeiling(int variable, long value) {
        IntSet domain = firstDomains[variable];
        int list = list(variable);
        long candidate = domain.ceiling(value);
        for (int at = position(list, candidate); at < end(list) && arena[at] == candidate; at++) {
            candidate = domain.ceiling(candidate + 1);
        }
        return candidate;
    }

    private long wideFloor(int variable, long value) {
        IntSet domain = firstDomains[variable];
        int list = list(variable);
        long candidate = domain.floor(value);
        for (int at = position(list, candidate + 1) - 1; at >= list + HEADER && arena[at] == candidate; at--) {
            candidate = domain.floor(candidate - 1);
        }
        return candidate;
    }

    private int list(int variable) {
        return (int) words[holeWords[variable]];
    }

    private int end(int list) {
        return list + HEADER + (int) arena[list + COUNT];
    }

    /** Where the first listed value at or above the given one lies. */
    private int position(int list, long value) {
        int found = Arrays.binarySearch(arena, list + HEADER, end(list), value);
        return found < 0 ? ~found : found;
    }

    private int grow(int variable, int list) {
        int capacity = Math.max(4, 2 * (int) arena[list + CAPACITY]);
        int moved = arenaSize;
        arenaSize += HEADER + capacity;
        if (arenaSize > arena.length) {
            arena = Arrays.copyOf(arena, 2 * arenaSize);
        }
        System.arraycopy(arena, list, arena, moved, end(list) - list);
        arena[moved + CAPACITY] = capacity;
        words[holeWords[variable]] = moved;
        return moved;
    }
}
