package dev.whittle.engine.constraint.ordering;

import dev.whittle.engine.constraint.linear.Linear;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.domain.Values;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Poster;
import dev.whittle.engine.model.Rewriter;
import java.util.stream.IntStream;

/**
 * No variable is less than the one before it, or equal to it if strict.
 *
 * <p>It becomes a comparison for each pair of neighbours. Those are domain consistent together, a change costs only the
 * links that it reaches, and elimination can peel the chain from either end.
 */
public record Increasing(int[] variables, boolean strict) implements Constraint {
    @Override
    public boolean isSatisfiedBy(long[] values) {
        return IntStream.range(1, variables.length).allMatch(i -> link(i).isSatisfiedBy(values));
    }

    /** Sweeps the bounds each way, which the links would take quadratic time to do. */
    @Override
    public boolean rewrite(Rewriter rewriter) {
        for (int i = 1; i < variables.length; i++) {
            rewriter.restrict(
                    variables[i], IntSet.range(rewriter.domain(variables[i - 1]).min() + gap(), Values.MAX));
        }
        for (int i = variables.length - 1; i > 0; i--) {
            rewriter.restrict(
                    variables[i - 1],
                    IntSet.range(Values.MIN, rewriter.domain(variables[i]).max() - gap()));
        }
        return false;
    }

    @Override
    public void post(Poster poster) {
        for (int i = 1; i < variables.length; i++) {
            link(i).post(poster);
        }
    }

    private Linear link(int second) {
        return Linear.compare(variables[second], Relation.AT_LEAST, variables[second - 1], gap());
    }

    private int gap() {
        return strict ? 1 : 0;
    }
}
