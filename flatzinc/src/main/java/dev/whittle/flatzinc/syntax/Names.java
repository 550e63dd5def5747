package dev.whittle.flatzinc.syntax;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.Arrays;

/** The texts of numbered names, end to end in one array: a large model has millions, and needs few as strings. */
public final class Names {
    private byte[] bytes = new byte[1 << 12];
    private int[] starts = new int[1 << 9];
    private int count;

    public String text(int symbol) {
        return new String(bytes, starts[symbol], starts[symbol + 1] - starts[symbol], US_ASCII);
    }

    public boolean startsWith(int symbol, byte[] prefix) {
        return starts[symbol + 1] - starts[symbol] >= prefix.length
                && matches(starts[symbol], prefix, 0, prefix.length);
    }

    int count() {
        return count;
    }

    boolean is(int symbol, byte[] source, int from, int length) {
        return starts[symbol + 1] - starts[symbol] == length && matches(starts[symbol], source, from, length);
    }

    int add(byte[] source, int from, int length) {
        InputLimits.requireCount(count + 1L, "names");
        int start = starts[count];
        if (start + length > bytes.length) {
            if (start + length > InputLimits.NAME_BYTES) {
                throw new IllegalArgumentException(
                        "names of more than " + InputLimits.NAME_BYTES + " characters in all, which is the limit");
            }
            bytes = Arrays.copyOf(bytes, (int) Math.min(2L * (start + length), InputLimits.NAME_BYTES));
        }
        if (count + 2 > starts.length) {
            starts = Arrays.copyOf(starts, 2 * starts.length);
        }
        System.arraycopy(source, from, bytes, start, length);
        starts[++count] = start + length;
        return count - 1;
    }

    private boolean matches(int start, byte[] source, int from, int length) {
        return Arrays.equals(bytes, start, start + length, source, from, from + length);
    }
}
