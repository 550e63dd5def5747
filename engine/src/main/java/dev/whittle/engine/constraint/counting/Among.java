package dev.whittle.engine.constraint.counting;

import dev.whittle.engine.constraint.values.ValueWindows;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Poster;
import dev.whittle.engine.model.Rewriter;
import java.util.Arrays;

/** Exactly {@code count} of the variables take one of the values. */
public record Among(int[] variables, IntSet values, int count) implements Constraint {
    @Override
    public boolean isSatisfiedBy(long[] assignment) {
        return assignment[count]
                == Arrays.stream(variables)
                        .filter(variable -> values.contains(assignment[variable]))
                        .count();
    }

    @Override
    public boolean rewrite(Rewriter rewriter) {
        if (values.isSingleton()) {
            rewriter.add(Count.exactly(variables, rewriter.constant(values.min()), count));
            return true;
        }
        if (!rewriter.isLearning() && ValueWindows.over(variables, rewriter::domain) != null) {
            return false;
        }
        Indicators indicators = new Indicators(rewriter);
        for (int variable : variables) {
            indicators.addMembership(variable, values);
        }
        indicators.requireSum(Relation.EQUAL, count, 0);
        return true;
    }

    @Override
    public void post(Poster poster) {
        poster.add(new SetCount(
                poster, PredicateCount.candidates(poster, variables, values), values, poster.variable(count)));
    }
}
