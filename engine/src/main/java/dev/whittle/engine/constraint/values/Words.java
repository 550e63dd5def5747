package dev.whittle.engine.constraint.values;

import dev.whittle.engine.kernel.State;

/** Bit sets held in plain arrays of words. */
public final class Words {
    private Words() {}

    /** How many words hold this many bits. */
    public static int needed(int bits) {
        return (bits + Long.SIZE - 1) / Long.SIZE;
    }

    /** The set of all numbers below the size. */
    public static long[] full(int size) {
        long[] words = new long[needed(size)];
        if (size > 0) {
            setRange(words, 0, size - 1);
        }
        return words;
    }

    public static boolean get(long[] words, int bit) {
        return (words[bit >> 6] >>> bit & 1) != 0;
    }

    public static void set(long[] words, int bit) {
        words[bit >> 6] |= 1L << bit;
    }

    public static void clear(long[] words, int bit) {
        words[bit >> 6] &= ~(1L << bit);
    }

    /** Sets the bits of a non-empty range that includes both its ends. */
    public static void setRange(long[] words, int first, int last) {
        long mask = -1L << first;
        for (int word = first >> 6; word < last >> 6; word++) {
            words[word] |= mask;
            mask = -1L;
        }
        words[last >> 6] |= mask & -1L >>> ~last;
    }

    /** The number of the lowest set bit of {@code bits}, which stand for the given word of a set. */
    public static int lowest(int word, long bits) {
        return word << 6 | Long.numberOfTrailingZeros(bits);
    }

    public static int count(long[] words) {
        int count = 0;
        for (long word : words) {
            count += Long.bitCount(word);
        }
        return count;
    }

    /** The size of a set that lies in a state's scratch words. */
    public static int count(State state, int start, int length) {
        int count = 0;
        for (int word = start; word < start + length; word++) {
            count += Long.bitCount(state.scratch(word));
        }
        return count;
    }

    /** The least member of both sets, or -1. */
    public static int firstCommon(long[] words, long[] others) {
        for (int word = 0; word < words.length; word++) {
            long common = words[word] & others[word];
            if (common != 0) {
                return lowest(word, common);
            }
        }
        return -1;
    }

    public static boolean meet(long[] words, long[] others) {
        return firstCommon(words, others) >= 0;
    }

    public static boolean isEmpty(long[] words) {
        return !meet(words, words);
    }

    public static boolean isSubset(long[] words, long[] others) {
        long outside = 0;
        for (int word = 0; word < words.length; word++) {
            outside |= words[word] & ~others[word];
        }
        return outside == 0;
    }

    public static void addAll(long[] words, long[] added) {
        for (int word = 0; word < words.length; word++) {
            words[word] |= added[word];
        }
    }

    public static void removeAll(long[] words, long[] removed) {
        for (int word = 0; word < words.length; word++) {
            words[word] &= ~removed[word];
        }
    }

    /** For the word or two that most sets have, a loop is quicker than a call of {@code System.arraycopy}. */
    public static void copy(long[] source, long[] target) {
        for (int word = 0; word < target.length; word++) {
            target[word] = source[word];
        }
    }
}
