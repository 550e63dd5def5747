package dev.whittle.engine.kernel;

/** Operations on the bits of an array of words. Ranges include both ends. */
final class Bits {
    private Bits() {}

    static boolean get(long[] words, int bit) {
        return (words[bit >> 6] >>> bit & 1) != 0;
    }

    static void setRange(long[] words, int first, int last) {
        for (int word = first >> 6; word <= last >> 6; word++) {
            long mask = word == first >> 6 ? -1L << first : -1L;
            words[word] |= word == last >> 6 ? mask & -1L >>> ~last : mask;
        }
    }

    /** The first set bit at or after the given one, which must exist. */
    static int next(long[] words, int bit) {
        int word = bit >> 6;
        long rest = words[word] & -1L << bit;
        while (rest == 0) {
            rest = words[++word];
        }
        return word << 6 | Long.numberOfTrailingZeros(rest);
    }

    /** The last set bit at or before the given one, which must exist. */
    static int previous(long[] words, int bit) {
        int word = bit >> 6;
        long rest = words[word] & -1L >>> ~bit;
        while (rest == 0) {
            rest = words[--word];
        }
        return word << 6 | (63 - Long.numberOfLeadingZeros(rest));
    }

    /** The bit before the first clear one of {@code first..last}, or {@code last}. */
    static int runEnd(long[] words, int first, int last) {
        int word = first >> 6;
        long clear = ~words[word] & -1L << first;
        while (clear == 0 && word < last >> 6) {
            clear = ~words[++word];
        }
        return Math.min(last, (word << 6) + Long.numberOfTrailingZeros(clear) - 1);
    }

    static int count(long[] words, int first, int last) {
        int word = first >> 6;
        long rest = words[word] & -1L << first;
        int count = 0;
        while (word < last >> 6) {
            count += Long.bitCount(rest);
            rest = words[++word];
        }
        return count + Long.bitCount(rest & -1L >>> ~last);
    }

    /** The 64 bits that start at the given one. The following word must exist. */
    static long window(long[] words, int first) {
        return words[first >> 6] >>> first | words[(first >> 6) + 1] << 1 << ~first;
    }
}
