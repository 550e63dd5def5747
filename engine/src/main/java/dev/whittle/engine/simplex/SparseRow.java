package dev.whittle.engine.simplex;

/** The row {@code lower <= sum <= upper} over distinct columns. One side may be infinite. */
public record SparseRow(int[] columns, double[] coefficients, double lower, double upper) {}
