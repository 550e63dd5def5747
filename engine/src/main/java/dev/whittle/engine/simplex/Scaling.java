package dev.whittle.engine.simplex;

import java.util.Arrays;
import java.util.List;

/** Geometric scaling, which brings the entries of a matrix near 1. Its factors are powers of two, and so lose no digit. */
final class Scaling {
    private static final int PASSES = 3;
    private static final double MOST = 0x1p30;

    private Scaling() {}

    /** The factor for each column's entries. */
    static double[] ofColumns(int columnCount, List<SparseRow> rows) {
        double[] factors = new double[columnCount];
        double[] least = new double[columnCount];
        double[] most = new double[columnCount];
        Arrays.fill(factors, 1);
        for (int pass = 0; pass < PASSES; pass++) {
            Arrays.fill(least, Double.POSITIVE_INFINITY);
            Arrays.fill(most, 0);
            for (SparseRow row : rows) {
                double factor = ofRow(row, factors);
                for (int i = 0; i < row.columns().length; i++) {
                    int column = row.columns()[i];
                    double magnitude = Math.abs(row.coefficients()[i]) * factor;
                    least[column] = Math.min(least[column], magnitude);
                    most[column] = Math.max(most[column], magnitude);
                }
            }
            for (int column = 0; column < columnCount; column++) {
                factors[column] = Math.max(1 / MOST, Math.min(MOST, centring(least[column], most[column])));
            }
        }
        return factors;
    }

    /** The factor for a row's entries, once those of the columns are applied. */
    static double ofRow(SparseRow row, double[] columnFactors) {
        double least = Double.POSITIVE_INFINITY;
        double most = 0;
        for (int i = 0; i < row.columns().length; i++) {
            double magnitude = Math.abs(row.coefficients()[i]) * columnFactors[row.columns()[i]];
            least = Math.min(least, magnitude);
            most = Math.max(most, magnitude);
        }
        return centring(least, most);
    }

    /** The factor that brings the geometric mean of the nonzero costs near 1. */
    static double ofCosts(double[] costs, double[] columnFactors) {
        long exponents = 0;
        int count = 0;
        for (int column = 0; column < costs.length; column++) {
            if (costs[column] != 0) {
                exponents += Math.getExponent(costs[column] * columnFactors[column]);
                count++;
            }
        }
        return count == 0 ? 1 : Math.scalb(1.0, (int) (-exponents / count));
    }

    private static double centring(double least, double most) {
        return most == 0 || least == 0 ? 1 : Math.scalb(1.0, -Math.getExponent(Math.sqrt(2 * least * most)));
    }
}
