package dev.whittle.engine.constraint.element;

import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.LongList;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Poster;
import dev.whittle.engine.model.Rewriter;

/** {@code entries[index] = result}, where the first entry has the given index. Any other index is no solution. */
public record ConstantElement(long[] entries, long firstIndex, int index, int result) implements Constraint {
    public ConstantElement {
        Indices.requireValid(firstIndex);
    }

    @Override
    public boolean isSatisfiedBy(long[] values) {
        long position = values[index] - firstIndex;
        return Indices.isWithin(position, entries.length) && entries[(int) position] == values[result];
    }

    /** Leaves the index within the table and the result among its values, which posting counts on. */
    @Override
    public boolean rewrite(Rewriter rewriter) {
        IntSet indices = rewriter.domain(index).intersect(Indices.of(firstIndex, entries.length));
        IntSet allowed = rewriter.domain(result);
        boolean same = rewriter.representative(index) == rewriter.representative(result);
        IntSet.Builder usable = new IntSet.Builder();
        LongList reached = new LongList();
        for (long candidate : indices.toArray()) {
            long entry = entries[(int) (candidate - firstIndex)];
            if (same ? entry == candidate : allowed.contains(entry)) {
                usable.add(candidate, candidate);
                reached.add(entry);
            }
        }
        rewriter.restrict(index, usable.build());
        rewriter.restrict(result, IntSet.of(reached.toArray()));
        return same || rewriter.domain(result).isSingleton();
    }

    @Override
    public void post(Poster poster) {
        int picker = poster.variable(index);
        int picked = poster.variable(result);
        ValuePositions table = new ValuePositions(entries, firstIndex, poster.domain(picker), poster.domain(picked));
        poster.expectManyHoles(picker);
        poster.add(new ConstantLookup(poster, table, picker, picked));
    }
}
