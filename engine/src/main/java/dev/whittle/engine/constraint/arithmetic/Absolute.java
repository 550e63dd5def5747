package dev.whittle.engine.constraint.arithmetic;

import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.model.Consistency;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Poster;
import dev.whittle.engine.model.Rewriter;

/** {@code |signed| = magnitude}. */
public record Absolute(int signed, int magnitude, Consistency consistency) implements Constraint {
    @Override
    public boolean isSatisfiedBy(long[] values) {
        return Math.abs(values[signed]) == values[magnitude];
    }

    @Override
    public boolean rewrite(Rewriter rewriter) {
        IntSet domain = rewriter.domain(signed);
        if (domain.min() >= 0) {
            rewriter.merge(signed, magnitude);
            return true;
        }
        rewriter.restrict(magnitude, IntSet.range(0, Math.max(-domain.min(), domain.max())));
        long most = rewriter.domain(magnitude).max();
        rewriter.restrict(signed, IntSet.range(-most, most));
        return false;
    }

    @Override
    public void post(Poster poster) {
        int x = poster.variable(signed);
        int z = poster.variable(magnitude);
        boolean byValues = consistency == Consistency.DOMAIN && poster.domain(z).max() <= AbsoluteValues.WIDEST;
        poster.add(byValues ? new AbsoluteValues(x, z) : new MagnitudePower(x, 1, z));
    }
}
