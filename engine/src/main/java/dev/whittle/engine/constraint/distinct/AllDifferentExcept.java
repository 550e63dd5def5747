package dev.whittle.engine.constraint.distinct;

import dev.whittle.engine.constraint.counting.ValueFlow;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.model.Consistency;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Poster;
import dev.whittle.engine.model.Rewriter;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;

/** No two of the variables take the same value, unless it is an excepted one. */
public record AllDifferentExcept(int[] variables, IntSet excepted, Consistency consistency) implements Constraint {
    /** Up to this many variables, a matching is cheap enough to be the default. */
    private static final int MOST_MATCHED_UNASKED = 64;

    @Override
    public boolean isSatisfiedBy(long[] values) {
        long[] taken = new long[variables.length];
        Arrays.setAll(taken, i -> values[variables[i]]);
        Arrays.sort(taken);
        for (int i = 1; i < taken.length; i++) {
            if (taken[i] == taken[i - 1] && !excepted.contains(taken[i])) {
                return false;
            }
        }
        return true;
    }

    @Override
    public boolean rewrite(Rewriter rewriter) {
        Set<Integer> seen = new HashSet<>();
        for (int variable : variables) {
            if (!seen.add(rewriter.representative(variable))) {
                rewriter.restrict(variable, excepted);
            }
        }
        return variables.length < 2;
    }

    @Override
    public void post(Poster poster) {
        int[] scope = poster.variables(variables);
        poster.add(new DistinctValues(poster, scope, excepted));
        boolean strong = consistency == Consistency.DEFAULT
                ? scope.length <= MOST_MATCHED_UNASKED && !poster.isLearning()
                : consistency != Consistency.VALUE;
        if (strong && scope.length > 2) {
            ValueFlow.postDistinct(poster, scope, excepted);
        }
    }
}
