package dev.whittle.engine.constraint.arithmetic;

import dev.whittle.engine.constraint.element.ConstantElement;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Poster;
import dev.whittle.engine.model.Rewriter;
import java.util.stream.LongStream;

/** {@code dividend % divisor = remainder}, which has the dividend's sign. A zero divisor is no solution. */
public record Remainder(int dividend, int divisor, int remainder) implements Constraint {
    /** Up to this width of the dividend, a constant divisor makes a table, which is domain consistent. */
    private static final long WIDEST_TABLE = 256;

    /** With a constant remainder too, up to this many dividends become a domain, which needs no propagator. */
    private static final long MOST_LISTED = 4096;

    @Override
    public boolean isSatisfiedBy(long[] values) {
        return values[divisor] != 0 && values[dividend] % values[divisor] == values[remainder];
    }

    @Override
    public boolean rewrite(Rewriter rewriter) {
        rewriter.restrict(divisor, IntSet.of(0).complement());
        IntSet divisors = rewriter.domain(divisor);
        if (!divisors.isSingleton() || divisors.min() == 0) {
            return false;
        }
        long modulus = Math.abs(divisors.min());
        IntSet dividends = rewriter.domain(dividend);
        long width = dividends.max() - dividends.min();
        if (rewriter.domain(remainder).isSingleton() && width / modulus < MOST_LISTED) {
            rewriter.restrict(dividend, leaving(rewriter.domain(remainder).min(), modulus, dividends));
            return true;
        }
        if (width >= WIDEST_TABLE || rewriter.isLearning()) {
            return false;
        }
        long[] table = LongStream.rangeClosed(dividends.min(), dividends.max())
                .map(value -> value % modulus)
                .toArray();
        rewriter.add(new ConstantElement(table, dividends.min(), dividend, remainder));
        return true;
    }

    /** The values within the bounds of a set that leave the given remainder. */
    private static IntSet leaving(long rest, long modulus, IntSet dividends) {
        IntSet.Builder values = new IntSet.Builder();
        long first = dividends.min() + Math.floorMod(rest - dividends.min(), modulus);
        for (long value = first; value <= dividends.max(); value += modulus) {
            if (value % modulus == rest) {
                values.add(value, value);
            }
        }
        return values.build();
    }

    @Override
    public void post(Poster poster) {
        poster.add(new Modulo(poster.variable(dividend), poster.variable(divisor), poster.variable(remainder)));
    }
}
