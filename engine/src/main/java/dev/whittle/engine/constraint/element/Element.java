package dev.whittle.engine.constraint.element;

import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Values;
import dev.whittle.engine.model.Consistency;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Poster;
import dev.whittle.engine.model.Rewriter;
import java.util.Arrays;
import java.util.stream.IntStream;

/** {@code entries[index] = result} over variables, where the first has the given index. Any other is no solution. */
public record Element(int[] entries, long firstIndex, int index, int result, Consistency consistency)
        implements Constraint {
    /** Beyond this many values of the result, reasoning on single values costs a learning search more than it gives. */
    private static final long MOST_LEARNT_VALUES = 64;

    public Element {
        Indices.requireValid(firstIndex);
    }

    @Override
    public boolean isSatisfiedBy(long[] values) {
        long position = values[index] - firstIndex;
        return Indices.isWithin(position, entries.length) && values[entries[(int) position]] == values[result];
    }

    @Override
    public boolean rewrite(Rewriter rewriter) {
        IntSet indices = rewriter.domain(index).intersect(Indices.of(firstIndex, entries.length));
        rewriter.restrict(index, indices);
        if (indices.isEmpty()) {
            return true;
        }
        if (indices.isSingleton()) {
            rewriter.merge(entries[(int) (indices.min() - firstIndex)], result);
            return true;
        }
        long min = Values.MAX;
        long max = Values.MIN;
        boolean constant = true;
        for (long candidate : indices.toArray()) {
            IntSet entry = rewriter.domain(entries[(int) (candidate - firstIndex)]);
            min = Math.min(min, entry.min());
            max = Math.max(max, entry.max());
            constant &= entry.isSingleton();
        }
        rewriter.restrict(result, IntSet.range(min, max));
        if (constant) {
            long[] table = IntStream.of(reachable(indices))
                    .mapToLong(entry -> rewriter.domain(entry).min())
                    .toArray();
            rewriter.add(new ConstantElement(table, indices.min(), index, result));
        }
        return constant;
    }

    @Override
    public void post(Poster poster) {
        int picker = poster.variable(index);
        int picked = poster.variable(result);
        int[] candidates = poster.variables(reachable(poster.domain(picker)));
        poster.add(new VariableLookup(poster, candidates, picker, picked, isByValues(poster, picked, consistency)));
    }

    /** Whether to reason on single values, and not on bounds alone. */
    static boolean isByValues(Poster poster, int result, Consistency consistency) {
        return consistency == Consistency.DOMAIN
                || (consistency != Consistency.BOUNDS
                        && (!poster.isLearning() || poster.domain(result).size() <= MOST_LEARNT_VALUES));
    }

    /** The entries from the least of the indices to the greatest. */
    private int[] reachable(IntSet indices) {
        return Arrays.copyOfRange(entries, (int) (indices.min() - firstIndex), (int) (indices.max() - firstIndex) + 1);
    }
}
