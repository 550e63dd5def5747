package dev.whittle.engine.constraint.arithmetic;

import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Poster;
import dev.whittle.engine.model.Rewriter;

/**
 * {@code base ^ exponent = power}. Zero to the zero is one. A negative exponent gives one divided by the positive power,
 * rounded towards zero, so that a zero base is then no solution.
 */
public record Power(int base, int exponent, int power) implements Constraint {
    @Override
    public boolean isSatisfiedBy(long[] values) {
        long magnitude = Powers.of(Math.abs(values[base]), Math.abs(values[exponent]));
        long signed = values[base] < 0 && values[exponent] % 2 != 0 ? -magnitude : magnitude;
        return values[exponent] >= 0 ? signed == values[power] : signed != 0 && 1 / signed == values[power];
    }

    @Override
    public boolean rewrite(Rewriter rewriter) {
        IntSet exponents = rewriter.domain(exponent);
        if (exponents.max() < 0) {
            rewriter.restrict(base, IntSet.of(0).complement());
        } else if (exponents.equals(IntSet.of(0))) {
            rewriter.restrict(power, IntSet.of(1));
            return true;
        } else if (exponents.equals(IntSet.of(1))) {
            rewriter.merge(base, power);
            return true;
        }
        return false;
    }

    @Override
    public void post(Poster poster) {
        int x = poster.variable(base);
        int e = poster.variable(exponent);
        int z = poster.variable(power);
        long least = poster.domain(e).min();
        if (poster.domain(e).isSingleton()
                && least > 0
                && (least % 2 == 0 || poster.domain(x).min() >= 0)) {
            poster.add(new MagnitudePower(x, least, z));
        } else {
            poster.add(new Exponentiation(x, e, z, poster.workspace(Exponentiation.Hull::new)));
        }
    }
}
