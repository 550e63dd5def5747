package dev.whittle.engine.constraint.extension;

import dev.whittle.engine.domain.IntSet;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Rows of values, one after another. Two are equal if they hold the same. */
final class Tuples {
    private final int arity;
    private final long[] cells;

    Tuples(int arity, long[] cells) {
        this.arity = arity;
        this.cells = cells;
    }

    int arity() {
        return arity;
    }

    int size() {
        return cells.length / arity;
    }

    long[] cells() {
        return cells;
    }

    long get(int row, int column) {
        return cells[row * arity + column];
    }

    /** The values of a column that a variable can take. */
    IntSet values(int column) {
        long[] values = new long[size()];
        for (int row = 0; row < values.length; row++) {
            values[row] = get(row, column);
        }
        return IntSet.of(values);
    }

    /** The rows that lie within the variables' domains, and that give a repeated variable one value. */
    Tuples possibleFor(int[] variables, IntFunction<IntSet> domains) {
        Map<Integer, Integer> firstColumns = new HashMap<>();
        int[] twin = new int[arity];
        IntSet[] allowed = new IntSet[arity];
        for (int column = 0; column < arity; column++) {
            twin[column] = firstColumns.merge(variables[column], column, Math::min);
            allowed[column] = domains.apply(variables[column]);
        }
        long[] kept = new long[cells.length];
        int length = 0;
        for (int start = 0; start < cells.length; start += arity) {
            int column = 0;
            while (column < arity
                    && allowed[column].contains(cells[start + column])
                    && cells[start + column] == cells[start + twin[column]]) {
                column++;
            }
            if (column == arity) {
                System.arraycopy(cells, start, kept, length, arity);
                length += arity;
            }
        }
        return length == cells.length ? this : new Tuples(arity, Arrays.copyOf(kept, length));
    }

    /** Some of the columns, {@link #sorted}. */
    Tuples project(int[] columns) {
        long[] kept = new long[size() * columns.length];
        Arrays.setAll(kept, cell -> get(cell / columns.length, columns[cell % columns.length]));
        return new Tuples(columns.length, kept).sorted();
    }

    /** Without repeats and in lexicographic order, in which rows that die together tend to share a word. */
    Tuples sorted() {
        Integer[] order = new Integer[size()];
        Arrays.setAll(order, row -> row);
        Arrays.sort(order, this::compare);
        long[] kept = new long[cells.length];
        int length = 0;
        for (int i = 0; i < order.length; i++) {
            if (i == 0 || compare(order[i - 1], order[i]) != 0) {
                System.arraycopy(cells, order[i] * arity, kept, length, arity);
                length += arity;
            }
        }
        return new Tuples(arity, Arrays.copyOf(kept, length));
    }

    private int compare(int row, int other) {
        return Arrays.compare(cells, row * arity, (row + 1) * arity, cells, other * arity, (other + 1) * arity);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Tuples tuples && arity == tuples.arity && Arrays.equals(cells, tuples.cells);
    }

    @Override
    public int hashCode() {
        return arity + Arrays.hashCode(cells);
    }
}
