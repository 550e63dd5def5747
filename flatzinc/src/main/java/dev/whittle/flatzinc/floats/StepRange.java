package dev.whittle.flatzinc.floats;

import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Values;
import java.math.BigInteger;

/**
 * The least and the greatest number of steps that a float can have, by exact interval arithmetic. It also keeps what is
 * needed to tell how far MiniZinc's own bounds, which it computes in doubles, can be off.
 *
 * @param minMass the sum of the sizes of the terms that make up {@code min}; likewise {@code maxMass}
 * @param terms how many were added up
 * @param open whether it rests on an integer without bounds
 */
record StepRange(BigInteger min, BigInteger max, double minMass, double maxMass, int terms, boolean open) {
    static StepRange of(BigInteger min, BigInteger max, boolean open) {
        return new StepRange(min, max, min.abs().doubleValue(), max.abs().doubleValue(), 1, open);
    }

    static StepRange of(BigInteger value) {
        return of(value, value, false);
    }

    /** With an empty domain the model has no solution, and any range will do. */
    static StepRange of(IntSet domain) {
        if (domain.isEmpty()) {
            return of(BigInteger.ZERO);
        }
        boolean open = domain.min() == Values.MIN || domain.max() == Values.MAX;
        return of(BigInteger.valueOf(domain.min()), BigInteger.valueOf(domain.max()), open);
    }

    StepRange plus(StepRange other) {
        return new StepRange(
                min.add(other.min),
                max.add(other.max),
                minMass + other.minMass,
                maxMass + other.maxMass,
                terms + other.terms,
                open || other.open);
    }

    StepRange times(BigInteger factor) {
        BigInteger one = min.multiply(factor);
        BigInteger other = max.multiply(factor);
        return of(one.min(other), one.max(other), open);
    }

    StepRange times(StepRange other) {
        StepRange hull = times(other.min).hull(times(other.max));
        return of(hull.min, hull.max, open || other.open);
    }

    StepRange abs() {
        return of(min.max(max.negate()).max(BigInteger.ZERO), size(), open);
    }

    StepRange power(int exponent) {
        StepRange base = exponent % 2 == 0 ? abs() : this;
        return of(base.min.pow(exponent), base.max.pow(exponent), open);
    }

    StepRange hull(StepRange other) {
        return of(min.min(other.min), max.max(other.max), open || other.open);
    }

    BigInteger size() {
        return min.abs().max(max.abs());
    }
}
