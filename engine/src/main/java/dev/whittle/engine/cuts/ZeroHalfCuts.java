package dev.whittle.engine.cuts;

import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.domain.LongList;
import dev.whittle.engine.relax.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * {0, 1/2}-cuts: half the sum of nearly tight rows in which the inner columns get even coefficients and the bound is
 * odd. Gaussian elimination modulo 2 finds such sums (Koster, Zymolka and Kutschka, 2009).
 */
final class ZeroHalfCuts implements Separator {
    private static final int MOST_CUTS = 200;
    private static final double MOST_SLACK = 0.9;

    /** A sum of rows modulo 2. */
    private static final class ParitySum {
        final BitSet rows = new BitSet();
        final BitSet oddColumns = new BitSet();
        boolean oddBound;
        double slack;

        void add(ParitySum other) {
            rows.xor(other.rows);
            oddColumns.xor(other.oddColumns);
            oddBound ^= other.oddBound;
        }
    }

    @Override
    public void separate(CutRound round) {
        int[] inner = IntStream.range(0, round.columns.count())
                .filter(column -> round.depth(column) > CutRound.TOLERANCE)
                .boxed()
                .sorted(Comparator.comparingDouble(column -> -round.depth(column)))
                .mapToInt(column -> column)
                .toArray();
        IntList origins = new IntList();
        List<ParitySum> sums = reduce(round, inner, origins);
        for (int place = 0; place < inner.length && round.hasWorkLeft(); place++) {
            eliminate(round, sums, place);
        }
        MixedIntegerRounding rounding = new MixedIntegerRounding(round);
        sums.removeIf(sum -> !sum.oddBound || loss(round, sum, inner) > MOST_SLACK);
        sums.sort(Comparator.comparingInt(sum -> sum.rows.cardinality()));
        for (ParitySum sum : sums.subList(0, Math.min(MOST_CUTS, sums.size()))) {
            IntList rows = new IntList();
            LongList ones = new LongList();
            sum.rows.stream().forEach(index -> {
                rows.add(origins.get(index));
                ones.add(1);
            });
            round.attempt(() -> {
                rounding.combine(rows, ones);
                rounding.offer(2);
            });
        }
    }

    /** The nearly tight rows modulo 2, over the places of the inner columns. */
    private static List<ParitySum> reduce(CutRound round, int[] inner, IntList origins) {
        int[] places = new int[round.columns.count()];
        Arrays.fill(places, -1);
        for (int place = 0; place < inner.length; place++) {
            places[inner[place]] = place;
        }
        List<ParitySum> sums = new ArrayList<>();
        for (int index = 0; index < round.rows.size(); index++) {
            Row row = round.rows.get(index);
            if (round.slack(index) > MOST_SLACK) {
                continue;
            }
            ParitySum sum = new ParitySum();
            sum.slack = round.slack(index);
            sum.oddBound = (row.bound() & 1) != 0;
            for (int i = 0; i < row.size(); i++) {
                int column = row.columns()[i];
                if ((row.coefficients()[i] & 1) != 0) {
                    sum.oddBound ^= (round.nearerBound(column) & 1) != 0;
                    if (places[column] >= 0) {
                        sum.oddColumns.set(places[column]);
                    }
                }
            }
            round.addWork(10 + 2L * row.size());
            if (sum.oddBound || !sum.oddColumns.isEmpty()) {
                sum.rows.set(sums.size());
                origins.add(index);
                sums.add(sum);
            }
        }
        return sums;
    }

    /** Makes a column even in all sums by the shortest tight sum that has it, which is then used up. */
    private static void eliminate(CutRound round, List<ParitySum> sums, int place) {
        List<ParitySum> odd = new ArrayList<>();
        ParitySum pivot = null;
        for (ParitySum sum : sums) {
            if (sum.oddColumns.get(place)) {
                odd.add(sum);
                if (sum.slack <= CutRound.TOLERANCE
                        && (pivot == null || sum.rows.cardinality() < pivot.rows.cardinality())) {
                    pivot = sum;
                }
            }
        }
        round.addWork(sums.size() + odd.size() * (8L + sums.size() / 32));
        if (pivot != null && odd.size() > 1) {
            for (ParitySum sum : odd) {
                if (sum != pivot) {
                    sum.add(pivot);
                }
            }
            sums.remove(pivot);
        }
    }

    /** What the slack and the odd columns take from the violation, which starts at 1. */
    private static double loss(CutRound round, ParitySum sum, int[] inner) {
        return sum.slack
                + sum.oddColumns.stream()
                        .mapToDouble(place -> round.depth(inner[place]))
                        .sum();
    }
}
