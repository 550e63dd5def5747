package dev.whittle.engine.cuts;

import dev.whittle.engine.relax.Affine;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Any k different integers add up to at least the k least that they can be (Williams and Yan, 2001), and likewise above. */
final class DistinctSumCuts implements Separator {
    private final List<Affine> distinct;

    DistinctSumCuts(List<Affine> distinct) {
        this.distinct = distinct;
    }

    @Override
    public void separate(CutRound round) {
        round.addWork(80L * distinct.size());
        cutFromBelow(round, new ArrayList<>(distinct));
        cutFromBelow(
                round,
                new ArrayList<>(distinct.stream().map(sum -> sum.times(-1)).toList()));
    }

    private static void cutFromBelow(CutRound round, List<Affine> sums) {
        sums.sort(Comparator.comparingDouble(sum -> sum.valueAt(round.point)));
        Set<Long> taken = new HashSet<>();
        Affine shortfall = new Affine();
        double violation = 0;
        for (Affine sum : sums) {
            long least = sum.min(round.columns);
            while (!taken.add(least)) {
                least++;
                round.addWork(4);
            }
            shortfall.plus(least).minus(sum);
            double before = violation;
            violation += (double) least - sum.valueAt(round.point);
            if (violation > Math.max(0, before) + 1e-3 && Integer.bitCount(taken.size()) <= 2) {
                round.offerAtMostZero(shortfall);
            }
        }
        round.offerAtMostZero(shortfall);
    }
}
