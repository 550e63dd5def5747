package dev.whittle.engine.relax;

import dev.whittle.engine.domain.IntList;
import org.jspecify.annotations.Nullable;

/**
 * Adds up integer multiples of rows to an inequality {@code sum <= bound}. This is where advice in floating point
 * becomes a proof (Neumaier and Shcherbina, 2004): whatever the multipliers, the result follows from the rows.
 * Whatever would overflow throws an {@link ArithmeticException}, after which the sum must be cleared.
 */
public final class ExactSum {
    /** A row of a greater magnitude would leave its multiplier too few digits, and a double could not hold it. */
    private static final double LARGEST_ROW = 0x1p52;

    /** Within this magnitude, two partial sums can be added or subtracted without overflow. */
    private static final double LARGEST_SUM = 0x1p61;

    private final Columns columns;
    private final IntList support = new IntList();
    private long[] coefficients = new long[0];
    private boolean[] listed = new boolean[0];
    private long bound;

    public ExactSum(Columns columns) {
        this.columns = columns;
    }

    public static long gcd(long a, long b) {
        long larger = Math.absExact(a);
        long smaller = Math.absExact(b);
        while (smaller != 0) {
            long rest = larger % smaller;
            larger = smaller;
            smaller = rest;
        }
        return larger;
    }

    /** Starts again from {@code 0 <= 0}. */
    public ExactSum clear() {
        while (!support.isEmpty()) {
            int column = support.removeLast();
            coefficients[column] = 0;
            listed[column] = false;
        }
        bound = 0;
        if (listed.length < columns.count()) {
            coefficients = new long[2 * columns.count()];
            listed = new boolean[coefficients.length];
        }
        return this;
    }

    /** How many columns have been touched. Some of them may have cancelled. */
    public int size() {
        return support.size();
    }

    public int column(int index) {
        return support.get(index);
    }

    public long coefficient(int column) {
        return coefficients[column];
    }

    public long bound() {
        return bound;
    }

    /** Adds a multiple of a row. The sum holds as it stands only if no inequality gets a negative multiplier. */
    public void add(Row row, long multiplier) {
        int[] rowColumns = row.columns();
        long[] rowCoefficients = row.coefficients();
        for (int i = 0; i < rowColumns.length; i++) {
            addTerm(rowColumns[i], Math.multiplyExact(multiplier, rowCoefficients[i]));
        }
        addToBound(Math.multiplyExact(multiplier, row.bound()));
    }

    /** Adds {@code sum <= 0}. */
    public ExactSum add(Affine sum) {
        for (int i = 0; i < sum.columns.size(); i++) {
            addTerm(sum.columns.get(i), sum.coefficients.get(i));
        }
        addToBound(Math.negateExact(sum.constant));
        return this;
    }

    public void addTerm(int column, long coefficient) {
        if (!listed[column]) {
            listed[column] = true;
            support.add(column);
        }
        coefficients[column] = Math.addExact(coefficients[column], coefficient);
    }

    public void addToBound(long amount) {
        bound = Math.addExact(bound, amount);
    }

    /** The inequality without the columns that the root fixes. Nothing computed from it within the bounds can wrap. */
    public Row toRow() {
        return toRow(false, LARGEST_SUM);
    }

    /** The sum as an equation in lowest terms, or nothing if that says nothing. */
    public @Nullable Row toEquation() {
        support.sortDistinct();
        dropFixed();
        long divisor = gcd(divisor(), bound);
        if (divisor == 0) {
            return null;
        }
        divideBy(divisor);
        return toRow(true, LARGEST_ROW);
    }

    /** The inequality, tightened by the integrality of its columns, or nothing if the root bounds imply it. */
    public @Nullable Row toTightenedRow() {
        support.sortDistinct();
        dropFixed();
        divideBy(Math.max(1, divisor()));
        long excess = Math.negateExact(bound);
        for (int i = 0; i < size(); i++) {
            excess = Math.addExact(excess, Math.multiplyExact(coefficients[column(i)], worstValue(column(i))));
        }
        if (excess <= 0) {
            return null;
        }
        // One step of a column away from its worst value need not gain more than the whole excess.
        for (int i = 0; i < size(); i++) {
            int column = column(i);
            long change = Math.max(-excess, Math.min(excess, coefficients[column])) - coefficients[column];
            addToBound(Math.multiplyExact(change, worstValue(column)));
            coefficients[column] += change;
        }
        divideBy(Math.max(1, divisor()));
        return toRow(false, LARGEST_ROW);
    }

    private long worstValue(int column) {
        return coefficients[column] > 0 ? columns.rootUpper(column) : columns.rootLower(column);
    }

    private long divisor() {
        long divisor = 0;
        for (int i = 0; i < size() && divisor != 1; i++) {
            divisor = gcd(coefficients[column(i)], divisor);
        }
        return divisor;
    }

    private void divideBy(long divisor) {
        for (int i = 0; i < size() && divisor != 1; i++) {
            coefficients[column(i)] /= divisor;
        }
        bound = Math.floorDiv(bound, divisor);
    }

    /** Moves fixed columns into the bound, and returns how many others are left. */
    private int dropFixed() {
        int left = 0;
        for (int i = 0; i < size(); i++) {
            int column = column(i);
            if (columns.rootLower(column) == columns.rootUpper(column)) {
                bound = Math.subtractExact(bound, Math.multiplyExact(coefficients[column], columns.rootLower(column)));
                coefficients[column] = 0;
            }
            left += coefficients[column] != 0 ? 1 : 0;
        }
        return left;
    }

    private Row toRow(boolean isEquation, double largest) {
        int[] kept = new int[dropFixed()];
        long[] weights = new long[kept.length];
        double magnitude = Math.abs((double) bound);
        for (int i = 0, count = 0; count < kept.length; i++) {
            int column = column(i);
            if (coefficients[column] != 0) {
                kept[count] = column;
                weights[count++] = coefficients[column];
                magnitude += Math.abs((double) coefficients[column]) * columns.magnitude(column);
            }
        }
        if (magnitude > largest) {
            throw new ArithmeticException("too large for a row");
        }
        return new Row(kept, weights, bound, isEquation, magnitude);
    }
}
