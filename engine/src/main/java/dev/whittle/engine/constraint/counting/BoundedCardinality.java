package dev.whittle.engine.constraint.counting;

import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Values;
import dev.whittle.engine.model.Consistency;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Poster;
import dev.whittle.engine.model.Rewriter;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.TreeMap;

/**
 * Each value of the cover is taken between its least and its most number of times.
 *
 * @param closed whether the variables take values of the cover only; as in MiniZinc, their number then lies between the
 *     sums of the two bounds, even where the cover repeats a value
 */
public record BoundedCardinality(
        int[] variables, long[] cover, long[] least, long[] most, boolean closed, Consistency consistency)
        implements Constraint {
    public BoundedCardinality {
        if (cover.length != least.length || cover.length != most.length) {
            throw new IllegalArgumentException("the cover has " + cover.length + " values, but there are "
                    + least.length + " lower and " + most.length + " upper bounds");
        }
    }

    @Override
    public boolean isSatisfiedBy(long[] values) {
        for (int i = 0; i < cover.length; i++) {
            long count = Indicators.occurrences(values, variables, cover[i]);
            if (count < least[i] || count > most[i]) {
                return false;
            }
        }
        return !closed || (sumsFit() && GlobalCardinality.isWithin(cover, values, variables));
    }

    @Override
    public boolean rewrite(Rewriter rewriter) {
        if (closed && !sumsFit()) {
            rewriter.fail();
        }
        TreeMap<Long, IntSet> allowed = new TreeMap<>();
        for (int i = 0; i < cover.length; i++) {
            IntSet range = IntSet.range(least[i], most[i]).intersect(IntSet.range(0, variables.length));
            allowed.merge(cover[i], range, IntSet::intersect);
        }
        long[] values = allowed.keySet().stream().mapToLong(value -> value).toArray();
        int[] counts = allowed.values().stream().mapToInt(rewriter::newVariable).toArray();
        rewriter.add(new GlobalCardinality(variables, values, counts, closed, consistency));
        return true;
    }

    @Override
    public void post(Poster poster) {
        throw new IllegalStateException("bounded cardinalities are always rewritten");
    }

    private boolean sumsFit() {
        return sum(least) <= variables.length && variables.length <= sum(most);
    }

    private static long sum(long[] bounds) {
        return Values.clamp(
                Arrays.stream(bounds).mapToObj(BigInteger::valueOf).reduce(BigInteger.ZERO, BigInteger::add));
    }
}
