package dev.whittle.engine.relax;

import dev.whittle.engine.simplex.SparseRow;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * {@code sum <= bound}, or {@code sum = bound}, over distinct columns.
 *
 * @param magnitude no partial sum, with or without the bound, exceeds this within the root bounds
 */
public record Row(int[] columns, long[] coefficients, long bound, boolean isEquation, double magnitude) {
    public int size() {
        return columns.length;
    }

    /** The sum minus the bound. */
    public double excess(double[] point) {
        double sum = (double) -bound;
        for (int i = 0; i < columns.length; i++) {
            sum += (double) coefficients[i] * point[columns[i]];
        }
        return sum;
    }

    public SparseRow inFloatingPoint() {
        double[] values = new double[size()];
        Arrays.setAll(values, i -> (double) coefficients[i]);
        return new SparseRow(columns, values, isEquation ? (double) bound : Double.NEGATIVE_INFINITY, (double) bound);
    }

    public double norm() {
        double sum = 0;
        for (long coefficient : coefficients) {
            sum += (double) coefficient * (double) coefficient;
        }
        return Math.sqrt(sum);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Row row
                && bound == row.bound
                && isEquation == row.isEquation
                && Arrays.equals(columns, row.columns)
                && Arrays.equals(coefficients, row.coefficients);
    }

    @Override
    public int hashCode() {
        int hash = Long.hashCode(bound);
        for (int i = 0; i < columns.length; i++) {
            hash = (hash * 1_000_003 + columns[i]) * 8191 + Long.hashCode(coefficients[i]);
        }
        return hash;
    }
}
