package dev.whittle.engine.simplex;

/**
 * Eliminates the nucleus of a matrix. Each pivot is large within its column, for stability, and has short lines, for
 * sparsity (Markowitz, 1957). Only the columns hold values; the rows are a pattern.
 */
final class MarkowitzElimination {
    private static final double THRESHOLD = 0.1;
    private static final int LINES_SEARCHED = 4;

    private final WorkMeter work;
    private final ActiveLines columns = new ActiveLines();
    private final ActiveLines rows = new ActiveLines();
    /** For each row, one more than its place in the column that is being updated, or 0. */
    private int[] places = new int[0];

    private int pivotRow;
    private int pivotColumn;
    private long leastFill;

    MarkowitzElimination(WorkMeter work) {
        this.work = work;
    }

    /** Adds steps to the decomposition until no pivot is left. */
    void eliminate(PackedMatrix matrix, LuDecomposition result) {
        int size = matrix.lineCount;
        load(matrix, result);
        while (result.steps < size && choosePivot(size - result.steps)) {
            pivot(result);
        }
    }

    private void load(PackedMatrix matrix, LuDecomposition result) {
        int size = matrix.lineCount;
        columns.reset(size);
        rows.reset(size);
        places = places.length < size ? new int[2 * size] : places;
        for (int column = 0; column < size; column++) {
            if (result.stepOfColumn[column] == LuDecomposition.UNPIVOTED) {
                for (int at = matrix.starts[column]; at < matrix.starts[column + 1]; at++) {
                    int row = matrix.indices[at];
                    if (result.stepOfRow[row] == LuDecomposition.UNPIVOTED) {
                        columns.append(column, row, matrix.values[at]);
                        rows.append(row, column, 0);
                    }
                }
                columns.link(column);
            }
        }
        for (int row = 0; row < size; row++) {
            if (result.stepOfRow[row] == LuDecomposition.UNPIVOTED) {
                rows.link(row);
            }
        }
    }

    private boolean choosePivot(int remaining) {
        leastFill = Long.MAX_VALUE;
        int searched = 0;
        for (int length = 1; length <= remaining; length++) {
            for (int column = columns.first(length); column != ActiveLines.NONE; column = columns.next(column)) {
                double largest = columns.largest(column);
                for (int at = 0; at < length; at++) {
                    consider(columns.indices[column][at], column, columns.values[column][at], largest);
                }
                work.spent += 2L * length;
                if (isGoodEnough(++searched, length)) {
                    return true;
                }
            }
            for (int row = rows.first(length); row != ActiveLines.NONE; row = rows.next(row)) {
                for (int at = 0; at < length; at++) {
                    int column = rows.indices[row][at];
                    if (fill(row, column) < leastFill) {
                        double value = columns.values[column][columns.find(column, row)];
                        consider(row, column, value, columns.largest(column));
                        work.spent += columns.lengths[column];
                    }
                }
                if (isGoodEnough(++searched, length)) {
                    return true;
                }
            }
        }
        return leastFill != Long.MAX_VALUE;
    }

    private boolean isGoodEnough(int searched, long length) {
        return leastFill <= (length - 1) * (length - 1) || (searched >= LINES_SEARCHED && leastFill != Long.MAX_VALUE);
    }

    private long fill(int row, int column) {
        return (rows.lengths[row] - 1L) * (columns.lengths[column] - 1L);
    }

    private void consider(int row, int column, double value, double largestInColumn) {
        double magnitude = Math.abs(value);
        if (fill(row, column) < leastFill
                && magnitude >= THRESHOLD * largestInColumn
                && magnitude >= LuDecomposition.SMALLEST_PIVOT) {
            leastFill = fill(row, column);
            pivotRow = row;
            pivotColumn = column;
        }
    }

    private void pivot(LuDecomposition result) {
        columns.unlink(pivotColumn);
        rows.unlink(pivotRow);
        double pivot = columns.remove(pivotColumn, pivotRow);
        rows.remove(pivotRow, pivotColumn);
        int height = columns.lengths[pivotColumn];
        int[] below = columns.indices[pivotColumn];
        double[] multipliers = columns.values[pivotColumn];
        for (int at = 0; at < height; at++) {
            multipliers[at] /= pivot;
            result.lower.add(below[at], multipliers[at]);
            rows.unlink(below[at]);
            rows.remove(below[at], pivotColumn);
            work.spent += 8 + rows.lengths[below[at]] / 4;
        }
        for (int at = 0; at < rows.lengths[pivotRow]; at++) {
            int column = rows.indices[pivotRow][at];
            columns.unlink(column);
            double value = columns.remove(column, pivotRow);
            result.upper.add(column, value);
            subtractPivotColumn(column, value);
            columns.link(column);
        }
        for (int at = 0; at < height; at++) {
            rows.link(below[at]);
        }
        result.endStep(pivotRow, pivotColumn, pivot);
    }

    private void subtractPivotColumn(int column, double factor) {
        int length = columns.lengths[column];
        for (int at = 0; at < length; at++) {
            places[columns.indices[column][at]] = at + 1;
        }
        int[] below = columns.indices[pivotColumn];
        double[] multipliers = columns.values[pivotColumn];
        for (int at = 0, height = columns.lengths[pivotColumn]; at < height; at++) {
            int row = below[at];
            if (places[row] > 0) {
                columns.values[column][places[row] - 1] -= factor * multipliers[at];
            } else {
                columns.append(column, row, -factor * multipliers[at]);
                rows.append(row, column, 0);
            }
        }
        for (int at = 0; at < length; at++) {
            places[columns.indices[column][at]] = 0;
        }
        work.spent += 8 + length + columns.lengths[pivotColumn];
    }
}
