package dev.whittle.api;

import dev.whittle.engine.domain.Values;
import java.math.BigInteger;

/** The least and the greatest value of an expression, exact however large. */
record Bounds(BigInteger min, BigInteger max) {
    static final Bounds BOOLEAN = of(0, 1);

    private static final BigInteger LIMIT = BigInteger.valueOf(Values.MAX);

    static Bounds of(long min, long max) {
        return new Bounds(BigInteger.valueOf(min), BigInteger.valueOf(max));
    }

    Bounds plus(Bounds other) {
        return new Bounds(min.add(other.min), max.add(other.max));
    }

    Bounds times(Bounds other) {
        return times(other.min).hull(times(other.max));
    }

    Bounds times(BigInteger factor) {
        BigInteger one = min.multiply(factor);
        BigInteger other = max.multiply(factor);
        return new Bounds(one.min(other), one.max(other));
    }

    Bounds hull(Bounds other) {
        return new Bounds(min.min(other.min), max.max(other.max));
    }

    BigInteger magnitude() {
        return min.abs().max(max.abs());
    }

    boolean fitsVariable() {
        return magnitude().compareTo(LIMIT) <= 0;
    }

    long low() {
        return min.longValueExact();
    }

    long high() {
        return max.longValueExact();
    }
}
