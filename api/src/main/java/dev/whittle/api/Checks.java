package dev.whittle.api;

import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Values;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;

/** Refuses arguments that do not fit, in words that name the call. */
final class Checks {
    private Checks() {}

    static void sameLength(String call, String name, int length, String otherName, int otherLength) {
        if (length != otherLength) {
            throw new IllegalArgumentException(
                    call + ": " + name + " has length " + length + ", but " + otherName + " has length " + otherLength);
        }
    }

    static void notEmpty(String call, int length) {
        if (length == 0) {
            throw new IllegalArgumentException(call + ": the array is empty");
        }
    }

    /** A copy of the values, each of which a variable could take. */
    static long[] values(String call, long... values) {
        for (long value : values) {
            if (value < Values.MIN || value > Values.MAX) {
                throw new IllegalArgumentException(
                        call + ": " + value + " lies outside the range of values, ±" + Values.MAX);
            }
        }
        return values.clone();
    }

    static long[] distinctValues(String call, long[] values) {
        Set<Long> seen = new HashSet<>();
        for (long value : values) {
            if (!seen.add(value)) {
                throw new IllegalArgumentException(call + ": the value " + value + " is listed twice");
            }
        }
        return values(call, values);
    }

    static IntSet set(String call, long... values) {
        return IntSet.of(values(call, values));
    }

    static IntSet range(String call, long min, long max) {
        if (min > max) {
            throw new IllegalArgumentException(call + ": the range " + min + ".." + max + " is empty");
        }
        long[] ends = values(call, min, max);
        return IntSet.range(ends[0], ends[1]);
    }

    static long positive(String call, long number) {
        if (number < 1) {
            throw new IllegalArgumentException(call + ": the number must be positive, not " + number);
        }
        return number;
    }

    static Duration positive(String call, Duration duration) {
        if (duration.isNegative() || duration.isZero()) {
            throw new IllegalArgumentException(call + ": the time must be positive, not " + duration);
        }
        return duration;
    }

    /** A copy of the values. */
    static long[] notNegative(String call, long... values) {
        for (long value : values) {
            if (value < 0) {
                throw new IllegalArgumentException(call + ": " + value + " is negative");
            }
        }
        return values(call, values);
    }

    /** A copy of the indices, each of which numbers one of so many things. */
    static int[] indices(String call, String thing, int count, int... indices) {
        for (int index : indices) {
            if (index < 0 || index >= count) {
                throw new IllegalArgumentException(
                        call + ": there is no " + thing + " " + index + " among " + count + ", which count from 0");
            }
        }
        return indices.clone();
    }

    /** A copy of a matrix with so many rows and columns. */
    static long[][] square(String call, int width, long[][] matrix) {
        if (matrix.length != width || Stream.of(matrix).anyMatch(row -> row.length != width)) {
            throw new IllegalArgumentException(call + ": the matrix must have " + width + " rows of " + width);
        }
        return Stream.of(matrix).map(row -> values(call, row)).toArray(long[][]::new);
    }
}
