package dev.whittle.engine.simplex;

import java.util.Arrays;

/**
 * Solves systems with a basis, from its LU factors and the updates of Forrest and Tomlin (1972).
 *
 * <p>Everything is numbered by the steps of the elimination, so both factors are triangular as they stand. An update
 * retires a step and appends a new one. A solve walks a bit set of the nonzero steps, and so costs what it touches.
 */
final class BasisFactors {
    private static final int MOST_UPDATES = 400;
    private static final int NONE = -1;
    private static final double NEGLIGIBLE = 1e-14;

    private final WorkMeter work;
    private final LuDecomposition lu;
    private final PackedMatrix lowerRows = new PackedMatrix();
    private final PackedMatrix upperColumns = new PackedMatrix();
    /** For each update, the multiples of other rows that cleared the row of the retired step. */
    private final PackedMatrix rowEtas = new PackedMatrix();

    private final int[] retired = new int[MOST_UPDATES];
    /** The last entering column before the solve with U, and the last leaving row after it. */
    private final SparseVector spike = new SparseVector();

    private final SparseVector inverseRow = new SparseVector();

    private int size;
    private int updates;
    /** What the entries of the updates have added to the work of all solves. */
    private long updateWork;
    /** The work at which the current solve began, and whether it has given up marking the nonzero steps. */
    private long solveStart;

    private boolean marksAll;
    private int[] rowOfStep = new int[0];
    private int[] positionOfStep = new int[0];
    private double[] diagonal = new double[0];
    private double[] dense = new double[0];
    private long[] nonzero = new long[0];
    /** The entries that updates added to the columns of U, linked by row. */
    private int[] firstAdded = new int[0];

    private int[] nextAdded = new int[64];
    private int[] stepOfAdded = new int[64];

    BasisFactors(WorkMeter work) {
        this.work = work;
        lu = new LuDecomposition(work);
    }

    /** Says whether the columns are independent. If not, nothing can be solved until others are factorised. */
    boolean factorise(PackedMatrix columns) {
        if (!lu.decompose(columns)) {
            return false;
        }
        size = columns.lineCount;
        updates = 0;
        updateWork = 0;
        if (dense.length < size + MOST_UPDATES) {
            int capacity = 2 * size + MOST_UPDATES;
            rowOfStep = new int[capacity];
            positionOfStep = new int[capacity];
            diagonal = new double[capacity];
            dense = new double[capacity];
            firstAdded = new int[capacity];
            nonzero = new long[capacity / Long.SIZE + 1];
        }
        for (int i = 0; i < size; i++) {
            rowOfStep[lu.stepOfRow[i]] = i;
            positionOfStep[lu.stepOfColumn[i]] = i;
        }
        System.arraycopy(lu.pivots, 0, diagonal, 0, size);
        Arrays.fill(firstAdded, 0, size + MOST_UPDATES, NONE);
        lu.lower.renumber(lu.stepOfRow);
        lu.upper.renumber(lu.stepOfColumn);
        lowerRows.transpose(lu.lower, size);
        upperColumns.transpose(lu.upper, size);
        rowEtas.clear();
        work.spent += 4L * (size + lu.lower.entryCount + lu.upper.entryCount);
        return true;
    }

    /** After a failed factorisation, whether the column at this position depends on the others. */
    boolean isDependent(int position) {
        return lu.stepOfColumn[position] == LuDecomposition.UNPIVOTED;
    }

    /** After a failed factorisation, whether the row got no pivot. */
    boolean isUncovered(int row) {
        return lu.stepOfRow[row] == LuDecomposition.UNPIVOTED;
    }

    boolean isFresh() {
        return updates == 0;
    }

    /** Whether the updates have cost the solves about as much as it would to factorise again. */
    boolean isWorn(long renewalWork) {
        return updates >= MOST_UPDATES || 2 * updateWork > 3 * renewalWork;
    }

    /**
     * Turns a column, by rows, into its weights on the columns of the basis, by positions (FTRAN).
     *
     * @param entering whether the next {@link #update} brings this column in
     */
    void solve(SparseVector vector, boolean entering) {
        load(vector, lu.stepOfRow);
        for (int step = nextNonzero(0); step != NONE; step = nextNonzero(step + 1)) {
            if (dense[step] != 0) {
                markAllIfDense(size + updates);
                subtract(lu.lower, step, dense[step]);
            }
        }
        for (int update = 0; update < updates; update++) {
            double value = dense[retired[update]] - rowEtas.dot(update, dense);
            dense[retired[update]] = 0;
            if (value != 0) {
                put(size + update, value);
            }
        }
        work.spent += rowEtas.entryCount + 2L * updates;
        updateWork += rowEtas.entryCount + 2L * updates;
        if (entering) {
            save(spike);
        }
        for (int step = takeLastNonzero(size + updates); step != NONE; step = takeLastNonzero(step)) {
            double value = dense[step];
            dense[step] = 0;
            if (positionOfStep[step] != NONE && Math.abs(value) > NEGLIGIBLE) {
                value /= diagonal[step];
                vector.add(positionOfStep[step], value);
                markAllIfDense(step);
                subtract(upperColumns, step, value);
                updateWork += step < size ? 0 : upperColumns.length(step);
            }
        }
    }

    /**
     * Turns a vector by positions into the weights of the rows that give it (BTRAN).
     *
     * @param leaving whether it is the unit vector of the position that the next {@link #update} replaces
     */
    void solveTransposed(SparseVector vector, boolean leaving) {
        load(vector, lu.stepOfColumn);
        for (int step = nextNonzero(0); step != NONE; step = nextNonzero(step + 1)) {
            boolean counts = positionOfStep[step] != NONE && Math.abs(dense[step]) > NEGLIGIBLE;
            dense[step] = counts ? dense[step] / diagonal[step] : 0;
            if (counts) {
                markAllIfDense(size + updates);
                subtractUpperRow(step, dense[step]);
            }
        }
        if (leaving) {
            save(inverseRow);
        }
        for (int update = updates - 1; update >= 0; update--) {
            double value = dense[size + update];
            if (value != 0) {
                dense[size + update] = 0;
                put(retired[update], value);
                subtract(rowEtas, update, value);
            }
        }
        work.spent += updates;
        for (int step = takeLastNonzero(size + updates); step != NONE; step = takeLastNonzero(step)) {
            double value = dense[step];
            dense[step] = 0;
            if (Math.abs(value) > NEGLIGIBLE) {
                vector.add(rowOfStep[step], value);
                markAllIfDense(step);
                subtract(lowerRows, step, value);
            }
        }
    }

    /** Replaces the column at a position by the entering one, whose weight there is the pivot. */
    void update(int position, double pivot) {
        int old = lu.stepOfColumn[position];
        int step = size + updates;
        for (int i = 0; i < inverseRow.size; i++) {
            int other = inverseRow.places[i];
            if (other != old) {
                rowEtas.add(other, -inverseRow.values[other] * diagonal[old]);
            }
        }
        rowEtas.endLine();
        for (int i = 0; i < spike.size; i++) {
            if (spike.places[i] != old) {
                addToUpper(spike.places[i], step, spike.values[spike.places[i]]);
            }
        }
        upperColumns.endLine();
        diagonal[step] = diagonal[old] * pivot;
        positionOfStep[step] = position;
        positionOfStep[old] = NONE;
        lu.stepOfColumn[position] = step;
        retired[updates++] = old;
        work.spent += 2L * (inverseRow.size + spike.size);
    }

    private void addToUpper(int row, int step, double value) {
        int added = upperColumns.entryCount - lu.upper.entryCount;
        if (added == nextAdded.length) {
            nextAdded = Arrays.copyOf(nextAdded, 2 * added);
            stepOfAdded = Arrays.copyOf(stepOfAdded, 2 * added);
        }
        upperColumns.add(row, value);
        nextAdded[added] = firstAdded[row];
        stepOfAdded[added] = step;
        firstAdded[row] = added;
    }

    private void subtractUpperRow(int step, double factor) {
        if (step < size) {
            subtract(lu.upper, step, factor);
        }
        for (int added = firstAdded[step]; added != NONE; added = nextAdded[added]) {
            int target = stepOfAdded[added];
            put(target, dense[target] - factor * upperColumns.values[lu.upper.entryCount + added]);
            work.spent += 2;
            updateWork += 2;
        }
    }

    private void subtract(PackedMatrix matrix, int line, double factor) {
        int[] indices = matrix.indices;
        double[] values = matrix.values;
        int start = matrix.starts[line];
        int end = matrix.starts[line + 1];
        double[] target = dense;
        for (int at = start; at < end; at++) {
            target[indices[at]] -= factor * values[at];
        }
        for (int at = marksAll ? end : start; at < end; at++) {
            nonzero[indices[at] >> 6] |= 1L << indices[at];
        }
        work.spent += 4 + end - start;
    }

    /** Once a solve has touched far more entries than there are steps, it is cheaper to visit all steps below a limit. */
    private void markAllIfDense(int limit) {
        if (!marksAll && work.spent - solveStart > 2L * size) {
            marksAll = true;
            Arrays.fill(nonzero, 0, limit >> 6, -1L);
            nonzero[limit >> 6] |= (1L << limit) - 1;
        }
    }

    private void load(SparseVector vector, int[] stepOfPlace) {
        for (int i = 0; i < vector.size; i++) {
            put(stepOfPlace[vector.places[i]], vector.values[vector.places[i]]);
        }
        work.spent += 20 + vector.size + size / 32;
        vector.reset(size);
        solveStart = work.spent;
        marksAll = false;
    }

    private void save(SparseVector copy) {
        copy.reset(size + MOST_UPDATES);
        for (int step = nextNonzero(0); step != NONE; step = nextNonzero(step + 1)) {
            if (Math.abs(dense[step]) > NEGLIGIBLE) {
                copy.add(step, dense[step]);
            }
        }
        work.spent += 2L * copy.size;
    }

    private void put(int step, double value) {
        dense[step] = value;
        nonzero[step >> 6] |= 1L << step;
    }

    private int nextNonzero(int from) {
        int word = from >> 6;
        int last = (size + updates) >> 6;
        long bits = nonzero[word] & -1L << from;
        while (bits == 0 && word < last) {
            bits = nonzero[++word];
        }
        return bits == 0 ? NONE : word << 6 | Long.numberOfTrailingZeros(bits);
    }

    /** Unmarks and returns the highest marked step, of which none lies above the given one. */
    private int takeLastNonzero(int from) {
        int word = from >> 6;
        while (nonzero[word] == 0) {
            if (--word < 0) {
                return NONE;
            }
        }
        int bit = Long.SIZE - 1 - Long.numberOfLeadingZeros(nonzero[word]);
        nonzero[word] ^= 1L << bit;
        return word << 6 | bit;
    }
}
