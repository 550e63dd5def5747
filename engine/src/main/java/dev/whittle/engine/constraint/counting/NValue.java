package dev.whittle.engine.constraint.counting;

import dev.whittle.engine.constraint.linear.ReifiedLinear;
import dev.whittle.engine.constraint.logic.Conjunction;
import dev.whittle.engine.constraint.values.ClauseWriter;
import dev.whittle.engine.constraint.values.ValueWindows;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Poster;
import dev.whittle.engine.model.Reification;
import dev.whittle.engine.model.Rewriter;
import java.util.Arrays;

/** The variables take exactly {@code count} different values. */
public record NValue(int[] variables, int count) implements Constraint {
    /** The most pairs of a variable and a value that get a clause each, for learning. */
    private static final long MOST_CLAUSES = 100_000;

    private static final long FEW_VALUES = 256;
    private static final long MOST_PAIRS = 20_000;

    @Override
    public boolean isSatisfiedBy(long[] values) {
        return values[count]
                == Arrays.stream(variables)
                        .mapToLong(variable -> values[variable])
                        .distinct()
                        .count();
    }

    @Override
    public boolean rewrite(Rewriter rewriter) {
        IntSet values = ValueWindows.union(variables, rewriter::domain);
        long most = Math.min(variables.length, values.size());
        rewriter.restrict(count, IntSet.range(Math.min(1, most), most));
        if (most <= 1) {
            return true;
        }
        if (!rewriter.isLearning()) {
            return false;
        }
        long pairs = (long) variables.length * variables.length / 2;
        if (values.size() > Math.max(FEW_VALUES, pairs) && pairs <= MOST_PAIRS) {
            countFirstOccurrences(rewriter);
            return true;
        }
        if (values.size() > MOST_CLAUSES / variables.length) {
            return false;
        }
        Indicators indicators = new Indicators(rewriter);
        ClauseWriter clause = new ClauseWriter(rewriter);
        for (long value : values.toArray()) {
            int used = indicators.add();
            for (int variable : variables) {
                clause.avoids(variable, value).holds(used).end();
            }
            for (int variable : variables) {
                clause.takes(variable, value);
            }
            clause.fails(used).end();
        }
        indicators.requireSum(Relation.EQUAL, count, 0);
        return true;
    }

    /** Gives a learning search a Boolean for each two variables' being equal, so that it need not try their values. */
    private void countFirstOccurrences(Rewriter rewriter) {
        Indicators firsts = new Indicators(rewriter);
        for (int i = 0; i < variables.length; i++) {
            int[] repeats = new int[i];
            for (int earlier = 0; earlier < i; earlier++) {
                repeats[earlier] = rewriter.newVariable(IntSet.BOOLEAN);
                rewriter.add(ReifiedLinear.compare(
                        variables[i], Relation.EQUAL, variables[earlier], 0, repeats[earlier], Reification.EQUIVALENT));
            }
            rewriter.add(new Conjunction(new int[0], repeats, firsts.add(), Reification.EQUIVALENT));
        }
        firsts.requireSum(Relation.EQUAL, count, 0);
    }

    @Override
    public void post(Poster poster) {
        int[] scope = Arrays.stream(poster.variables(variables)).distinct().toArray();
        ValueWindows windows = ValueWindows.over(scope, poster::domain);
        poster.add(
                windows == null
                        ? new WideNValueBounds(poster, scope, poster.variable(count))
                        : new NValueBounds(poster, scope, windows, poster.variable(count)));
        if (windows == null) {
            poster.add(new DisjointRanges(poster, scope, poster.variable(count)));
        }
    }
}
