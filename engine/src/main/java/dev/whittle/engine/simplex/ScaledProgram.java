package dev.whittle.engine.simplex;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * A linear program in the form that the simplex works on: scaled, and with a slack for each row such that
 * {@code row + slack = 0}. The variables are the columns, and then the slacks.
 */
final class ScaledProgram {
    final int columnCount;
    final double[] columnFactors;
    final double costFactor;
    final double[] costs;
    final PackedMatrix rows = new PackedMatrix();
    /** The rows again, by columns, as of the last {@link #refreshColumns}. */
    final PackedMatrix columns = new PackedMatrix();

    double[] rowFactors = new double[16];
    double[] lower;
    double[] upper;

    private boolean columnsAreStale = true;

    ScaledProgram(double[] unscaledCosts, List<SparseRow> typicalRows) {
        columnCount = unscaledCosts.length;
        columnFactors = Scaling.ofColumns(columnCount, typicalRows);
        costFactor = Scaling.ofCosts(unscaledCosts, columnFactors);
        costs = new double[columnCount];
        Arrays.setAll(costs, column -> unscaledCosts[column] * columnFactors[column] * costFactor);
        lower = new double[columnCount + rowFactors.length];
        upper = new double[lower.length];
    }

    int rowCount() {
        return rows.lineCount;
    }

    int variableCount() {
        return columnCount + rows.lineCount;
    }

    double cost(int variable) {
        return variable < columnCount ? costs[variable] : 0;
    }

    void addRow(SparseRow row) {
        int index = rowCount();
        if (index == rowFactors.length) {
            rowFactors = Arrays.copyOf(rowFactors, 2 * index);
            lower = Arrays.copyOf(lower, columnCount + 2 * index);
            upper = Arrays.copyOf(upper, lower.length);
        }
        double factor = Scaling.ofRow(row, columnFactors);
        for (int i = 0; i < row.columns().length; i++) {
            int column = row.columns()[i];
            rows.add(column, row.coefficients()[i] * factor * columnFactors[column]);
        }
        rows.endLine();
        rowFactors[index] = factor;
        lower[columnCount + index] = -row.upper() * factor;
        upper[columnCount + index] = -row.lower() * factor;
        columnsAreStale = true;
    }

    void removeRows(BitSet removed) {
        int count = rowCount();
        rows.clear();
        for (int row = 0, start = 0, end; row < count; row++, start = end) {
            end = rows.starts[row + 1];
            if (!removed.get(row)) {
                int kept = rowCount();
                rowFactors[kept] = rowFactors[row];
                lower[columnCount + kept] = lower[columnCount + row];
                upper[columnCount + kept] = upper[columnCount + row];
                for (int at = start; at < end; at++) {
                    rows.add(rows.indices[at], rows.values[at]);
                }
                rows.endLine();
            }
        }
        columnsAreStale = true;
    }

    void refreshColumns() {
        if (columnsAreStale) {
            columns.transpose(rows, columnCount);
            columnsAreStale = false;
        }
    }

    /** Adds a multiple of a variable's column to a vector, and returns the number of its entries. */
    int addColumnTo(SparseVector vector, int variable, double factor) {
        if (variable >= columnCount) {
            vector.add(variable - columnCount, factor);
            return 1;
        }
        columns.addTo(vector, variable, factor);
        return columns.length(variable);
    }
}
