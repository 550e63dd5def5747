package dev.whittle.serialization;

import java.util.Arrays;

/** Packs fields of any width, lowest bit first. */
final class BitWriter {
    /** The bits that give the width of a number. */
    static final int WIDTH_BITS = 6;

    private long[] words = new long[16];
    private long size;

    /** How many bits a number needs. */
    static int width(long number) {
        return Long.SIZE - Long.numberOfLeadingZeros(number);
    }

    void clear() {
        size = 0;
        words[0] = 0;
    }

    /** Writes the lowest {@code count} bits, from none to 64. */
    void write(long bits, int count) {
        int word = (int) (size >>> 6);
        if (word + 1 == words.length) {
            words = Arrays.copyOf(words, 2 * words.length);
        }
        long field = count == Long.SIZE ? bits : bits & ((1L << count) - 1);
        int offset = (int) (size % Long.SIZE);
        words[word] |= field << offset;
        words[word + 1] = field >>> 1 >>> ~offset;
        size += count;
    }

    /** Writes a number that is not negative as its width, and then its bits below the highest. */
    void writeNumber(long number) {
        int width = width(number);
        write(width, WIDTH_BITS);
        write(number, Math.max(0, width - 1));
    }

    byte[] toBytes() {
        byte[] bytes = new byte[Math.toIntExact((size + 7) / Byte.SIZE)];
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = (byte) (words[i / Long.BYTES] >>> (i % Long.BYTES * Byte.SIZE));
        }
        return bytes;
    }
}
