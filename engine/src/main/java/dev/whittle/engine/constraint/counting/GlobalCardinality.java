package dev.whittle.engine.constraint.counting;

import dev.whittle.engine.constraint.linear.Linear;
import dev.whittle.engine.constraint.values.ValueWindows;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.model.Consistency;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Poster;
import dev.whittle.engine.model.Rewriter;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;

/**
 * Each value of the cover is taken as often as its count says. As in MiniZinc, the counts add up to no more than the
 * number of variables, even where the cover repeats a value.
 *
 * @param closed whether the variables take values of the cover only
 */
public record GlobalCardinality(int[] variables, long[] cover, int[] counts, boolean closed, Consistency consistency)
        implements Constraint {
    /** The most pairs of a variable and a value that get a Boolean each, for learning. */
    private static final long MOST_INDICATORS = 200_000;

    public GlobalCardinality {
        if (cover.length != counts.length) {
            throw new IllegalArgumentException(
                    "the cover has " + cover.length + " values, but there are " + counts.length + " counts");
        }
    }

    @Override
    public boolean isSatisfiedBy(long[] values) {
        long total = 0;
        for (int i = 0; i < cover.length; i++) {
            if (values[counts[i]] != Indicators.occurrences(values, variables, cover[i])) {
                return false;
            }
            total += values[counts[i]];
        }
        return total <= variables.length && (!closed || isWithin(cover, values, variables));
    }

    static boolean isWithin(long[] cover, long[] values, int[] variables) {
        IntSet allowed = IntSet.of(cover);
        return Arrays.stream(variables).allMatch(variable -> allowed.contains(values[variable]));
    }

    @Override
    public boolean rewrite(Rewriter rewriter) {
        IntSet covered = IntSet.of(cover);
        for (int i = 0; closed && i < variables.length; i++) {
            rewriter.restrict(variables[i], covered);
        }
        Map<Long, Integer> countOf = new TreeMap<>();
        for (int i = 0; i < cover.length; i++) {
            rewriter.restrict(counts[i], IntSet.range(0, covered.contains(cover[i]) ? variables.length : 0));
            if (covered.contains(cover[i])) {
                countOf.putIfAbsent(cover[i], counts[i]);
                rewriter.merge(counts[i], countOf.getOrDefault(cover[i], counts[i]));
            }
        }
        if (rewriter.isLearning() && (long) variables.length * countOf.size() <= MOST_INDICATORS) {
            countOf.forEach((value, count) -> rewriter.add(Count.exactly(variables, rewriter.constant(value), count)));
            rewriter.add(total(rewriter::domain));
            return true;
        }
        if (countOf.size() == cover.length) {
            return false;
        }
        int[] distinctCounts =
                countOf.values().stream().mapToInt(count -> count).toArray();
        rewriter.add(new GlobalCardinality(variables, covered.toArray(), distinctCounts, false, consistency));
        rewriter.add(total(rewriter::domain));
        return true;
    }

    @Override
    public void post(Poster poster) {
        int[] scope = poster.variables(variables);
        int[] allCounters = poster.variables(counts);
        poster.add(new CardinalityCounts(poster, scope, cover, allCounters));
        total(variable -> poster.domain(poster.variable(variable))).post(poster);
        if (consistency != Consistency.VALUE && !poster.isLearning()) {
            ValueFlow.postCounted(poster, scope, cover, allCounters);
        }
    }

    /** The counts add up to at most the number of variables, and to just that if none can leave the cover. */
    private Linear total(IntFunction<IntSet> domains) {
        boolean exact =
                ValueWindows.union(variables, domains).minus(IntSet.of(cover)).isEmpty();
        long[] ones = new long[counts.length];
        Arrays.fill(ones, 1);
        return new Linear(
                ones, counts, exact ? Relation.EQUAL : Relation.AT_MOST, variables.length, Consistency.DEFAULT);
    }
}
