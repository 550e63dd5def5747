package dev.whittle.engine.constraint.packing;

import dev.whittle.engine.constraint.linear.Linear;
import dev.whittle.engine.constraint.logic.Membership;
import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.LongList;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.domain.Values;
import dev.whittle.engine.model.Consistency;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Poster;
import dev.whittle.engine.model.Reification;
import dev.whittle.engine.model.Rewriter;
import dev.whittle.engine.model.Rewritten;
import java.util.Comparator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Each item lies in one of the bins, which are numbered from {@code firstBin}, and each bin's load is the weight of its
 * items. No weight is negative.
 */
public record BinPacking(int[] loads, int[] bins, long[] weights, long firstBin) implements Constraint {
    /** Up to this many pairs of an item and a bin, a learning search gets a Boolean for each. */
    private static final long MOST_PLACEMENTS = 100_000;

    public BinPacking {
        if (bins.length != weights.length) {
            throw new IllegalArgumentException(
                    "bin packing has " + bins.length + " items and " + weights.length + " weights");
        }
        if (LongStream.of(weights).anyMatch(weight -> weight < 0)) {
            throw new IllegalArgumentException("bin packing has a negative weight");
        }
        if (firstBin < Values.MIN || firstBin > Values.MAX - loads.length + 1) {
            throw new IllegalArgumentException("bins cannot be numbered from " + firstBin);
        }
    }

    @Override
    public boolean isSatisfiedBy(long[] values) {
        long[] packed = new long[loads.length];
        for (int item = 0; item < bins.length; item++) {
            long bin = values[bins[item]] - firstBin;
            if (bin < 0 || bin >= loads.length) {
                return false;
            }
            packed[(int) bin] = Values.saturatedSum(packed[(int) bin], weights[item]);
        }
        return IntStream.range(0, loads.length).allMatch(bin -> packed[bin] == values[loads[bin]]);
    }

    @Override
    public boolean rewrite(Rewriter rewriter) {
        long total = LongStream.of(weights).reduce(0, Values::saturatedSum);
        for (int bin : bins) {
            rewriter.restrict(bin, IntSet.range(firstBin, firstBin + loads.length - 1));
        }
        for (int load : loads) {
            rewriter.restrict(load, IntSet.range(0, Math.min(total, Values.MAX)));
        }
        if (total < Long.MAX_VALUE) {
            long[] ones = LongStream.generate(() -> 1).limit(loads.length).toArray();
            rewriter.add(new Linear(ones, loads, Relation.EQUAL, total, Consistency.DEFAULT));
        }
        boolean mayWrap = Values.saturatedProduct(total, loads.length + 1L) > Values.MAX;
        if (mayWrap || (rewriter.isLearning() && (long) loads.length * bins.length <= MOST_PLACEMENTS)) {
            IntStream.range(0, loads.length).forEach(bin -> sumUp(rewriter, bin));
        } else {
            rewriter.add(new Rewritten(this));
        }
        return true;
    }

    @Override
    public void post(Poster poster) {
        int[] heaviestFirst = IntStream.range(0, bins.length)
                .filter(item -> weights[item] > 0)
                .boxed()
                .sorted(Comparator.comparingLong(item -> -weights[item]))
                .mapToInt(item -> item)
                .toArray();
        BinPacking packing = new BinPacking(
                poster.variables(loads),
                IntStream.of(heaviestFirst)
                        .map(item -> poster.variable(bins[item]))
                        .toArray(),
                IntStream.of(heaviestFirst).mapToLong(item -> weights[item]).toArray(),
                firstBin);
        poster.add(new BinLoads(poster, packing));
    }

    /** States one bin's load as a sum over Booleans. */
    private void sumUp(Rewriter rewriter, int bin) {
        IntList terms = new IntList();
        LongList coefficients = new LongList();
        for (int item = 0; item < bins.length; item++) {
            if (weights[item] > 0 && rewriter.domain(bins[item]).contains(firstBin + bin)) {
                int placed = rewriter.newVariable(IntSet.BOOLEAN);
                rewriter.add(new Membership(bins[item], IntSet.of(firstBin + bin), placed, Reification.EQUIVALENT));
                terms.add(placed);
                coefficients.add(weights[item]);
            }
        }
        terms.add(loads[bin]);
        coefficients.add(-1);
        rewriter.add(new Linear(coefficients.toArray(), terms.toArray(), Relation.EQUAL, 0, Consistency.DEFAULT));
    }
}
