package dev.whittle.engine.constraint.counting;

import dev.whittle.engine.constraint.linear.Linear;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Poster;
import dev.whittle.engine.model.Rewriter;

/** The number of variables that equal {@code value} stands in a relation to {@code limit + offset}. */
public record Count(int[] variables, int value, Relation relation, int limit, long offset) implements Constraint {
    /** A variable value is tried for each of its values, if they are no more than this. */
    private static final long MOST_TRIED_VALUES = 64;

    /** Exactly {@code count} of the variables equal {@code value}. */
    public static Count exactly(int[] variables, int value, int count) {
        return new Count(variables, value, Relation.EQUAL, count, 0);
    }

    @Override
    public boolean isSatisfiedBy(long[] values) {
        return relation.holds(Indicators.occurrences(values, variables, values[value]) - values[limit], offset);
    }

    @Override
    public boolean rewrite(Rewriter rewriter) {
        if (rewriter.isLearning() || rewriter.domain(value).size() > MOST_TRIED_VALUES) {
            Indicators indicators = new Indicators(rewriter);
            for (int variable : variables) {
                indicators.addEquality(variable, value);
            }
            indicators.requireSum(relation, limit, offset);
            return true;
        }
        if (relation == Relation.EQUAL && offset == 0) {
            return false;
        }
        int count = rewriter.newVariable(IntSet.range(0, variables.length));
        rewriter.add(Linear.compare(count, relation, limit, offset));
        rewriter.add(exactly(variables, value, count));
        return true;
    }

    @Override
    public void post(Poster poster) {
        int sought = poster.variable(value);
        int[] candidates = PredicateCount.candidates(poster, variables, poster.domain(sought));
        poster.add(new ValueCount(poster, candidates, sought, poster.variable(limit)));
    }
}
