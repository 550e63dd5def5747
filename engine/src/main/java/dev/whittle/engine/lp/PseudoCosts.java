package dev.whittle.engine.lp;

/** By how much a branch on each column has raised the bound, for each unit of change (Bénichou et al., 1971). */
final class PseudoCosts {
    private static final double LEAST_GAIN = 1e-6;

    /** For each column, down and then up: the gains for one unit of change, and how many were added. */
    private final double[] gains;

    private final int[] counts;
    private double allGains = 1;
    private int allCounts = 1;

    PseudoCosts(int columnCount) {
        gains = new double[2 * columnCount];
        counts = new int[gains.length];
    }

    void note(int column, boolean up, double distance, double gain) {
        if (Double.isFinite(gain)) {
            double perUnit = Math.max(0, gain) / Math.max(0.01, distance);
            gains[branch(column, up)] += perUnit;
            counts[branch(column, up)]++;
            allGains += perUnit;
            allCounts++;
        }
    }

    boolean isKnown(int column, boolean up) {
        return counts[branch(column, up)] > 0;
    }

    /** The product of the gains that are expected of both branches, on a column with this many steps. */
    double score(int column, double fraction, long width) {
        return Math.max(LEAST_GAIN, fraction * estimate(branch(column, false), width))
                * Math.max(LEAST_GAIN, (1 - fraction) * estimate(branch(column, true), width));
    }

    /** A branch that was never taken is judged by its sibling, or by all others, less so on a wide column. */
    private double estimate(int branch, long width) {
        int known = counts[branch] > 0 ? branch : branch ^ 1;
        return counts[known] > 0 ? gains[known] / counts[known] : allGains / allCounts / Math.sqrt((double) width);
    }

    private static int branch(int column, boolean up) {
        return 2 * column + (up ? 1 : 0);
    }
}
