package dev.whittle.serialization;

/** Reads what a {@link BitWriter} packed. */
final class BitReader {
    private final long[] words;
    private final long size;
    private long position;

    BitReader(byte[] bytes) {
        size = (long) Byte.SIZE * bytes.length;
        words = new long[bytes.length / Long.BYTES + 2];
        for (int i = 0; i < bytes.length; i++) {
            words[i / Long.BYTES] |= Byte.toUnsignedLong(bytes[i]) << (i % Long.BYTES * Byte.SIZE);
        }
    }

    long read(int count) {
        if (position + count > size) {
            throw new DecodingException("a state ends too early");
        }
        int word = (int) (position / Long.SIZE);
        int offset = (int) (position % Long.SIZE);
        long window = (words[word] >>> offset) | (words[word + 1] << 1 << ~offset);
        position += count;
        return count == Long.SIZE ? window : window & ((1L << count) - 1);
    }

    long readNumber() {
        int width = (int) read(BitWriter.WIDTH_BITS);
        return width == 0 ? 0 : (1L << (width - 1)) | read(width - 1);
    }

    void requireEnd() {
        if (size - position >= Byte.SIZE || read((int) (size - position)) != 0) {
            throw new DecodingException("more follows the end of a state");
        }
    }
}
