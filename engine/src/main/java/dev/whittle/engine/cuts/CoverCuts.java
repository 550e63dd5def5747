package dev.whittle.engine.cuts;

import dev.whittle.engine.relax.Affine;
import dev.whittle.engine.relax.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Knapsack covers: not all of some items fit. The other items are lifted into the cut as Balas (1975) does. */
final class CoverCuts implements Separator {
    @Override
    public void separate(CutRound round) {
        for (int index = 0; index < round.rows.size() && round.hasWorkLeft(); index++) {
            Row row = round.rows.get(index);
            boolean weighted = LongStream.of(row.coefficients()).anyMatch(weight -> Math.abs(weight) > 1);
            round.addWork(row.size());
            if (weighted && row.size() > 2 && IntStream.of(row.columns()).anyMatch(round::isFractional)) {
                round.addWork(30L * row.size());
                round.attempt(() -> cut(round, Knapsack.of(row, 1, round.columns)));
                if (row.isEquation()) {
                    round.attempt(() -> cut(round, Knapsack.of(row, -1, round.columns)));
                }
            }
        }
    }

    private static void cut(CutRound round, Knapsack knapsack) {
        List<Knapsack.Item> cover = findCover(knapsack, round.point);
        if (cover.isEmpty()) {
            return;
        }
        cover.sort(Comparator.comparingLong(item -> -item.weight()));
        long[] heaviest = new long[cover.size() + 1];
        for (int i = 0; i < cover.size(); i++) {
            heaviest[i + 1] = heaviest[i] + cover.get(i).weight();
        }
        Set<Knapsack.Item> members = new HashSet<>(cover);
        Affine cut = Affine.of(1L - cover.size());
        for (Knapsack.Item item : knapsack.items()) {
            // An item that outweighs the k heaviest of the cover takes the room of k of them.
            int found = Arrays.binarySearch(heaviest, item.weight());
            Knapsack.addLiteral(cut, item.literal(), members.contains(item) ? 1 : found >= 0 ? found : -found - 2);
        }
        round.offerAtMostZero(cut);
    }

    /** A minimal set of items that do not fit, chosen among those that the point takes most of; or none. */
    private static List<Knapsack.Item> findCover(Knapsack knapsack, double[] point) {
        List<Knapsack.Item> order = new ArrayList<>(knapsack.items());
        order.sort(Comparator.comparingDouble(
                item -> (1 - Knapsack.valueOf(item.literal(), point)) / (double) item.weight()));
        int size = 0;
        long excess = -knapsack.capacity();
        while (size < order.size() && excess <= 0) {
            excess += order.get(size++).weight();
        }
        List<Knapsack.Item> cover = new ArrayList<>();
        for (int i = size - 1; i >= 0 && excess > 0; i--) {
            if (order.get(i).weight() < excess) {
                excess -= order.get(i).weight();
            } else {
                cover.add(order.get(i));
            }
        }
        return cover;
    }
}
