package dev.whittle.engine.domain;

import java.math.BigInteger;

/** The range of values that a variable can take, and arithmetic on them that never wraps. */
public final class Values {
    /** The largest value of any variable. The sum or difference of two values, plus one, fits a {@code long}. */
    public static final long MAX = (1L << 62) - 1;

    /** The smallest value of any variable. */
    public static final long MIN = -MAX;

    private Values() {}

    /**
     * Whether a domain spans so many values that a search must not try them one by one. Some constraints then prune by
     * further rules, which would not pay on a narrow one.
     */
    public static boolean isWide(IntSet domain) {
        return domain.max() - domain.min() > 1 << 14;
    }

    /** The sum, or {@code ±Long.MAX_VALUE} where it does not fit. */
    public static long saturatedSum(long a, long b) {
        long sum = a + b;
        if (((a ^ sum) & (b ^ sum)) < 0 || sum == Long.MIN_VALUE) {
            return a < 0 ? -Long.MAX_VALUE : Long.MAX_VALUE;
        }
        return sum;
    }

    /** The product, or {@code ±Long.MAX_VALUE} where it does not fit. */
    public static long saturatedProduct(long a, long b) {
        long low = a * b;
        if (Math.multiplyHigh(a, b) != low >> 63 || low == Long.MIN_VALUE) {
            return (a ^ b) < 0 ? -Long.MAX_VALUE : Long.MAX_VALUE;
        }
        return low;
    }

    /** The value itself if a variable can take it, else the nearest value just outside the range. */
    public static long clamp(BigInteger value) {
        return value.max(BigInteger.valueOf(MIN - 1))
                .min(BigInteger.valueOf(MAX + 1))
                .longValue();
    }

    /** The greatest common divisor. It is negative only if it is too large for a {@code long}. */
    public static long gcd(long a, long b) {
        return b == 0 ? Math.abs(a) : gcd(b, a % b);
    }

    public static long ceilDiv(long dividend, long divisor) {
        return -Math.floorDiv(-dividend, divisor);
    }
}
