package dev.whittle.engine.constraint.arithmetic;

import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Poster;
import dev.whittle.engine.model.Rewriter;

/** The result is the least of the arguments. Without arguments there is no solution. */
public record Minimum(int[] arguments, int result) implements Constraint {
    @Override
    public boolean isSatisfiedBy(long[] values) {
        return Extremum.holds(values, arguments, result, -1);
    }

    @Override
    public boolean rewrite(Rewriter rewriter) {
        return Extremum.rewrite(rewriter, arguments, result, true);
    }

    @Override
    public void post(Poster poster) {
        poster.add(new Extremum(poster.variables(arguments), poster.variable(result), true));
    }
}
