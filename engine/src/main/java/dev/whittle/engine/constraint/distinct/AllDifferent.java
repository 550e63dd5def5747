package dev.whittle.engine.constraint.distinct;

import dev.whittle.engine.constraint.counting.ValueFlow;
import dev.whittle.engine.constraint.values.ClauseWriter;
import dev.whittle.engine.constraint.values.ValueWindows;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.model.Consistency;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Poster;
import dev.whittle.engine.model.Rewriter;

/** No two of the variables take the same value. */
public record AllDifferent(int[] variables, Consistency consistency) implements Constraint {
    private static final int LARGEST_CLAUSAL_PERMUTATION = 400;

    @Override
    public boolean isSatisfiedBy(long[] values) {
        return withoutExceptions().isSatisfiedBy(values);
    }

    @Override
    public boolean rewrite(Rewriter rewriter) {
        return withoutExceptions().rewrite(rewriter);
    }

    @Override
    public void post(Poster poster) {
        int[] scope = poster.variables(variables);
        poster.add(new DistinctValues(poster, scope, IntSet.EMPTY));
        if (consistency == Consistency.VALUE || scope.length <= 2) {
            return;
        }
        IntSet values = ValueWindows.union(scope, poster::domain);
        if (poster.isLearning()) {
            requireEachValueOfPermutation(poster, values);
        }
        boolean matched = consistency == Consistency.DOMAIN
                || (consistency == Consistency.DEFAULT && !poster.isLearning() && isTight(values));
        if (!matched || !ValueFlow.postDistinct(poster, scope, IntSet.EMPTY)) {
            poster.add(new DistinctBounds(poster, scope));
        }
    }

    /** Within one word a matching costs about what Hall intervals do, and with few values to spare it finds more. */
    private boolean isTight(IntSet values) {
        return values.max() - values.min() < Long.SIZE && 2 * values.size() <= 3L * variables.length;
    }

    private AllDifferentExcept withoutExceptions() {
        return new AllDifferentExcept(variables, IntSet.EMPTY, consistency);
    }

    /** These clauses find the commonest Hall sets, and explain them with one atom for each variable. */
    private void requireEachValueOfPermutation(Poster poster, IntSet values) {
        if (values.size() != variables.length || variables.length > LARGEST_CLAUSAL_PERMUTATION) {
            return;
        }
        ClauseWriter clause = new ClauseWriter(poster);
        for (long value : values.toArray()) {
            for (int variable : variables) {
                clause.takes(variable, value);
            }
            clause.end();
        }
    }
}
