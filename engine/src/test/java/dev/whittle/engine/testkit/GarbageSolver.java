package dev.whittle.engine.testkit;

import dev.whittle.engine.simplex.DualSimplex;
import dev.whittle.engine.simplex.LinearSolver;
import dev.whittle.engine.simplex.SparseRow;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;

/** A simplex whose every answer is wrong with some chance: a little, wildly, or not a number at all. */
public final class GarbageSolver implements LinearSolver {
    private static final double[] WILD = {
        0, 0.5, -1, 1e-300, 1e18, -1e18, 1e300, Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY
    };

    private final LinearSolver honest;
    private final Random random;
    private final double chance;

    public GarbageSolver(double[] costs, List<SparseRow> typicalRows, long seed) {
        honest = new DualSimplex(costs, typicalRows);
        random = new Random(new SplittableRandom(seed).nextLong());
        chance = new double[] {0.03, 0.2, 1}[random.nextInt(3)];
    }

    @Override
    public void addRow(SparseRow row) {
        honest.addRow(row);
    }

    @Override
    public void removeRows(BitSet rows) {
        honest.removeRows(rows);
    }

    @Override
    public void setBounds(int column, double lower, double upper) {
        honest.setBounds(column, lower, upper);
    }

    @Override
    public Result solve(long workAllowed, double cutoff) {
        Result result = honest.solve(workAllowed, cutoff);
        return lies() ? Result.values()[random.nextInt(Result.values().length)] : result;
    }

    @Override
    public void saveBasis() {
        honest.saveBasis();
    }

    @Override
    public void restoreBasis() {
        honest.restoreBasis();
    }

    @Override
    public double value(int column) {
        return spoil(honest.value(column));
    }

    @Override
    public double objective() {
        return spoil(honest.objective());
    }

    @Override
    public boolean isBasic(int column) {
        return honest.isBasic(column) && !lies();
    }

    @Override
    public boolean isLoose(int row) {
        return honest.isLoose(row) && !lies();
    }

    @Override
    public void dualMultipliers(double[] multipliers) {
        honest.dualMultipliers(multipliers);
        spoil(multipliers);
    }

    /** The honest solver has no such multipliers if it is a lie that the program is infeasible. */
    @Override
    public void farkasMultipliers(double[] multipliers) {
        dualMultipliers(multipliers);
    }

    @Override
    public void tableauMultipliers(int column, double[] multipliers) {
        honest.tableauMultipliers(column, multipliers);
        spoil(multipliers);
    }

    @Override
    public long work() {
        return honest.work();
    }

    @Override
    public long iterations() {
        return honest.iterations();
    }

    private boolean lies() {
        return random.nextDouble() < chance;
    }

    private void spoil(double[] values) {
        Arrays.setAll(values, i -> spoil(values[i]));
    }

    private double spoil(double value) {
        if (!lies()) {
            return value;
        }
        return switch (random.nextInt(8)) {
            case 0 -> WILD[random.nextInt(WILD.length)];
            case 1, 2 -> -value;
            case 3, 4 -> value + 1e-3 * random.nextGaussian();
            default -> value + random.nextGaussian();
        };
    }
}
