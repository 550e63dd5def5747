package dev.whittle.engine.constraint.arithmetic;

import dev.whittle.engine.domain.Values;

/** Powers that saturate, and roots that are exact. */
final class Powers {
    private Powers() {}

    /** The power of a non-negative base to a non-negative exponent, or {@code Long.MAX_VALUE} where it does not fit. */
    static long of(long base, long exponent) {
        if (exponent == 1) {
            return base;
        }
        if (exponent == 2) {
            return Values.saturatedProduct(base, base);
        }
        long power = 1;
        long square = base;
        for (long rest = exponent; rest > 0; rest >>= 1) {
            if ((rest & 1) != 0) {
                power = Values.saturatedProduct(power, square);
            }
            square = Values.saturatedProduct(square, square);
        }
        return power;
    }

    /** The greatest base whose power to a positive exponent is at most the value, which is within {@code 0..2^62}. */
    static long floorRoot(long value, long exponent) {
        if (exponent == 1) {
            return value;
        }
        long root = (long) (exponent == 2 ? Math.sqrt((double) value) : Math.pow((double) value, 1.0 / exponent));
        while (of(root, exponent) > value) {
            root--;
        }
        while (of(root + 1, exponent) <= value) {
            root++;
        }
        return root;
    }

    /** The least non-negative base whose power to a positive exponent is at least the value. */
    static long ceilingRoot(long value, long exponent) {
        return value <= 0 ? 0 : floorRoot(value - 1, exponent) + 1;
    }
}
