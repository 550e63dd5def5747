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

    @Override
    public boolean isSatisfiedBy(long[] values) {
        return values[divisor] != 0 && values[dividend] % values[divisor] == values[remainder];
    }

    @Override
    public boolean rewrite(Rewriter rewriter) {
        rewriter.restrict(divisor, IntSet.of(0).complement());
        IntSet divisors = rewriter.domain(divisor);
        IntSet dividends = rewriter.domain(dividend);
        if (!divisors.isSingleton()
                || divisors.min() == 0
                || dividends.max() - dividends.min() >= WIDEST_TABLE
                || rewriter.isLearning()) {
            return false;
        }
        long[] table = LongStream.rangeClosed(dividends.min(), dividends.max())
                .map(value -> value % divisors.min())
                .toArray();
        rewriter.add(new ConstantElement(table, dividends.min(), dividend, remainder));
        return true;
    }

    @Override
    public void post(Poster poster) {
        poster.add(new Modulo(poster.variable(dividend), poster.variable(divisor), poster.variable(remainder)));
    }
}
