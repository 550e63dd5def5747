package dev.whittle.engine.cuts;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.domain.LongList;
import dev.whittle.engine.relax.Columns;
import dev.whittle.engine.relax.RelaxationLevel;
import dev.whittle.engine.relax.Row;
import dev.whittle.engine.simplex.DualSimplex;
import dev.whittle.engine.testkit.RandomPrograms;
import dev.whittle.engine.testkit.RelaxedSample;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class MixedIntegerRoundingTest {
    private static final int EFFORT = Integer.getInteger("whittle.effort", 1);
    private static final long DIVISOR = 720_720L << 10;

    /** The multipliers are simple fractions of either sign, with the noise that a tableau has. */
    @Test
    void anyCombinationOfRowsGivesAValidCut() {
        int cuts = 0;
        for (int seed = 0; seed < 20 * EFFORT; seed++) {
            RelaxedSample relaxed =
                    RelaxedSample.of(RandomPrograms.sample(RandomPrograms.Shape.KNAPSACKS, seed), RelaxationLevel.FULL);
            Random random = new Random(seed);
            for (int trial = 0; relaxed != null && trial < 80; trial++) {
                List<Row> found = roundAtRandom(relaxed, random);
                found.forEach(relaxed::assertValid);
                cuts += found.size();
            }
        }
        assertTrue(cuts > 100, "only " + cuts + " cuts");
    }

    private static List<Row> roundAtRandom(RelaxedSample relaxed, Random random) {
        Columns columns = relaxed.relaxation().columns();
        List<Row> rows = relaxed.relaxation().rows();
        double[] point = new double[columns.count()];
        Arrays.setAll(
                point, i -> random.nextDouble((double) columns.rootLower(i), (double) columns.rootUpper(i) + 1e-9));
        IntList chosen = new IntList();
        LongList multipliers = new LongList();
        for (int row = 0; row < rows.size(); row++) {
            chosen.add(row);
            multipliers.add(random.nextInt(-1, 3) * DIVISOR / random.nextInt(1, 7) + random.nextInt(-2, 3));
        }
        CutRound round = new CutRound(columns, point, rows, new DualSimplex(new double[0], List.of()));
        MixedIntegerRounding rounding = new MixedIntegerRounding(round);
        rounding.combine(chosen, multipliers);
        rounding.absorbNoise(DIVISOR);
        rounding.offer(DIVISOR);
        return round.violated();
    }
}
