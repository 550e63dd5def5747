package dev.whittle.bench.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Formats numbers, sizes and counts for reports. */
public final class NumberFormats {
    private static final List<String> UNITS = List.of("B", "KiB", "MiB", "GiB", "TiB");
    private static final MathContext THREE_DIGITS = new MathContext(3);

    private NumberFormats() {}

    /** To three digits, but with every digit before the point; a dash for none. */
    public static String brief(@Nullable Double value) {
        if (value == null) {
            return "-";
        }
        return Math.abs(value) >= 100
                ? Long.toString(Math.round(value))
                : BigDecimal.valueOf(value)
                        .round(THREE_DIGITS)
                        .stripTrailingZeros()
                        .toPlainString();
    }

    static String bytes(long count) {
        int unit = Math.min(UNITS.size() - 1, (Long.SIZE - 1 - Long.numberOfLeadingZeros(Math.max(1, count))) / 10);
        return brief((double) count / (1L << (10 * unit))) + " " + UNITS.get(unit);
    }

    static String counted(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }
}
