package dev.whittle.engine.constraint.arithmetic;

import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Poster;
import dev.whittle.engine.model.Rewriter;

/** {@code dividend / divisor = quotient}, rounded towards zero. A zero divisor is no solution. */
public record Quotient(int dividend, int divisor, int quotient) implements Constraint {
    @Override
    public boolean isSatisfiedBy(long[] values) {
        return values[divisor] != 0 && values[dividend] / values[divisor] == values[quotient];
    }

    @Override
    public boolean rewrite(Rewriter rewriter) {
        rewriter.restrict(divisor, IntSet.of(0).complement());
        IntSet divisors = rewriter.domain(divisor);
        if (divisors.isSingleton() && Math.abs(divisors.min()) == 1) {
            rewriter.add(new Product(dividend, divisor, quotient));
            return true;
        }
        return false;
    }

    @Override
    public void post(Poster poster) {
        poster.add(new Division(poster.variable(dividend), poster.variable(divisor), poster.variable(quotient)));
    }
}
