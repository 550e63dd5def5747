package dev.whittle.engine.simplex;

import java.util.Arrays;

/**
 * Gaussian elimination of a sparse square matrix. Singleton columns and rows, which are most of a basis, go first and
 * cause no fill-in. {@link MarkowitzElimination} does the rest (Suhl and Suhl, 1990).
 */
final class LuDecomposition {
    static final int UNPIVOTED = -1;
    static final double SMALLEST_PIVOT = 1e-10;

    /** For each step, the multiples of the pivot row that were taken from other rows. */
    final PackedMatrix lower = new PackedMatrix();
    /** For each step, the rest of the pivot row. */
    final PackedMatrix upper = new PackedMatrix();

    int[] stepOfRow = new int[0];
    int[] stepOfColumn = new int[0];
    double[] pivots = new double[0];
    int steps;

    private final WorkMeter work;
    private final MarkowitzElimination nucleus;
    private final PackedMatrix rows = new PackedMatrix();
    private int[] counts = new int[0];
    private int[] singletons = new int[0];

    LuDecomposition(WorkMeter work) {
        this.work = work;
        nucleus = new MarkowitzElimination(work);
    }

    /** Says whether the matrix is regular. If not, as many rows as columns are left {@link #UNPIVOTED}. */
    boolean decompose(PackedMatrix columns) {
        int size = columns.lineCount;
        if (pivots.length < size) {
            pivots = new double[2 * size];
            stepOfRow = new int[2 * size];
            stepOfColumn = new int[2 * size];
            counts = new int[2 * size];
            singletons = new int[2 * size];
        }
        Arrays.fill(stepOfRow, 0, size, UNPIVOTED);
        Arrays.fill(stepOfColumn, 0, size, UNPIVOTED);
        steps = 0;
        lower.clear();
        upper.clear();
        rows.transpose(columns, size);
        pivotOnSingletons(columns, rows, true);
        pivotOnSingletons(rows, columns, false);
        if (steps < size) {
            nucleus.eliminate(columns, this);
        }
        work.spent += 8L * columns.entryCount + 12L * size;
        return steps == size;
    }

    /** Ends a step, whose entries have been added to {@link #lower} and {@link #upper}. */
    void endStep(int row, int column, double pivot) {
        stepOfRow[row] = steps;
        stepOfColumn[column] = steps;
        pivots[steps++] = pivot;
        lower.endLine();
        upper.endLine();
    }

    /** Pivots on each line that has one entry left, which takes the line across it out of the matrix. */
    private void pivotOnSingletons(PackedMatrix lines, PackedMatrix across, boolean linesAreColumns) {
        int[] stepOfLine = linesAreColumns ? stepOfColumn : stepOfRow;
        int[] stepAcross = linesAreColumns ? stepOfRow : stepOfColumn;
        int found = 0;
        for (int line = 0; line < lines.lineCount; line++) {
            counts[line] = stepOfLine[line] == UNPIVOTED ? countOpen(lines, line, stepAcross) : 0;
            if (counts[line] == 1) {
                singletons[found++] = line;
            }
        }
        for (int next = 0; next < found; next++) {
            int line = singletons[next];
            if (counts[line] != 1) {
                continue;
            }
            int entry = lines.starts[line];
            while (stepAcross[lines.indices[entry]] != UNPIVOTED) {
                entry++;
            }
            int crossing = lines.indices[entry];
            double pivot = lines.values[entry];
            if (Math.abs(pivot) < SMALLEST_PIVOT) {
                continue;
            }
            for (int at = across.starts[crossing], end = across.starts[crossing + 1]; at < end; at++) {
                int other = across.indices[at];
                if (other != line && stepOfLine[other] == UNPIVOTED) {
                    if (linesAreColumns) {
                        upper.add(other, across.values[at]);
                    } else {
                        lower.add(other, across.values[at] / pivot);
                    }
                    if (--counts[other] == 1) {
                        singletons[found++] = other;
                    }
                }
            }
            endStep(linesAreColumns ? crossing : line, linesAreColumns ? line : crossing, pivot);
        }
    }

    private int countOpen(PackedMatrix lines, int line, int[] stepAcross) {
        if (steps == 0) {
            return lines.length(line);
        }
        int count = 0;
        for (int at = lines.starts[line], end = lines.starts[line + 1]; at < end; at++) {
            count += stepAcross[lines.indices[at]] == UNPIVOTED ? 1 : 0;
        }
        return count;
    }
}
