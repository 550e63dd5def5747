package dev.whittle.engine.cuts;

import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.domain.LongList;
import java.util.Comparator;
import java.util.stream.IntStream;

/** Gomory's mixed-integer cuts: the rounding of the tableau's rows, whose multipliers are made integers first. */
final class GomoryCuts implements Separator {
    private static final int MOST_ROWS = 60;
    /** Most multipliers are fractions with small denominators, which this factor turns into integers exactly. */
    private static final long SMOOTH = 720_720;

    private static final double LARGEST_SUM = 0x1p56;
    private static final long LARGEST_DIVISOR = 1L << 44;

    @Override
    public void separate(CutRound round) {
        int[] fractional = IntStream.range(0, round.columns.count())
                .filter(column -> round.isFractional(column) && round.solver.isBasic(column))
                .boxed()
                .sorted(Comparator.comparingDouble(c -> -Math.abs(round.point[c] - Math.rint(round.point[c]))))
                .limit(MOST_ROWS)
                .mapToInt(column -> column)
                .toArray();
        MixedIntegerRounding rounding = new MixedIntegerRounding(round);
        double[] multipliers = new double[round.rows.size()];
        for (int i = 0; i < fractional.length && round.hasWorkLeft(); i++) {
            round.solver.tableauMultipliers(fractional[i], multipliers);
            round.addWork(3L * multipliers.length);
            round.attempt(() -> cut(round, rounding, multipliers));
        }
    }

    private static void cut(CutRound round, MixedIntegerRounding rounding, double[] multipliers) {
        double magnitude = 0;
        for (int row = 0; row < multipliers.length; row++) {
            magnitude += Math.abs(multipliers[row]) * round.rows.get(row).magnitude();
        }
        long divisor = SMOOTH;
        while (divisor < LARGEST_DIVISOR && magnitude * (double) divisor < LARGEST_SUM) {
            divisor *= 2;
        }
        IntList rows = new IntList();
        LongList scaled = new LongList();
        for (int row = 0; row < multipliers.length; row++) {
            long multiplier = Math.round(multipliers[row] * (double) divisor);
            if (multiplier != 0) {
                rows.add(row);
                scaled.add(multiplier);
            }
        }
        rounding.combine(rows, scaled);
        rounding.absorbNoise(divisor);
        rounding.offer(divisor);
    }
}
