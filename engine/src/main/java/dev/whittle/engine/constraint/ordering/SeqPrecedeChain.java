package dev.whittle.engine.constraint.ordering;

import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Values;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Poster;
import dev.whittle.engine.model.Rewriter;
import java.util.stream.LongStream;

/** Each value above 1 occurs only after its predecessor has. Values below 1 are free. */
public record SeqPrecedeChain(int[] variables) implements Constraint {
    @Override
    public boolean isSatisfiedBy(long[] values) {
        long highest = 0;
        for (int variable : variables) {
            if (values[variable] > highest + 1) {
                return false;
            }
            highest = Math.max(highest, values[variable]);
        }
        return true;
    }

    @Override
    public boolean rewrite(Rewriter rewriter) {
        for (int i = 0; i < variables.length; i++) {
            rewriter.restrict(variables[i], IntSet.range(Values.MIN, i + 1));
        }
        return false;
    }

    @Override
    public void post(Poster poster) {
        long highest = 0;
        for (int variable : variables) {
            highest = Math.max(highest, poster.domain(poster.variable(variable)).max());
        }
        new ValuePrecedeChain(LongStream.rangeClosed(1, highest).toArray(), variables).post(poster);
    }
}
