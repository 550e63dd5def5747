package dev.whittle.engine.cuts;

import dev.whittle.engine.relax.Affine;
import dev.whittle.engine.relax.Columns;
import dev.whittle.engine.relax.Row;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * One side of a row as weights of binary literals within a capacity. Every other column is taken at its lightest.
 *
 * @param items heaviest first
 */
record Knapsack(List<Item> items, long capacity) {
    /** A literal is twice its column, plus 1 if it is the column's negation. */
    record Item(int literal, long weight) {}

    /** The sign is 1, or -1 for the other side of an equation. A row's magnitude keeps these sums from wrapping. */
    static Knapsack of(Row row, int sign, Columns columns) {
        List<Item> items = new ArrayList<>();
        long capacity = sign * row.bound();
        for (int i = 0; i < row.size(); i++) {
            int column = row.columns()[i];
            long coefficient = sign * row.coefficients()[i];
            capacity -= coefficient * (coefficient > 0 ? columns.rootLower(column) : columns.rootUpper(column));
            if (columns.isBinary(column)) {
                items.add(new Item(2 * column + (coefficient > 0 ? 0 : 1), Math.abs(coefficient)));
            }
        }
        items.sort(Comparator.comparingLong(item -> -item.weight()));
        return new Knapsack(items, capacity);
    }

    static double valueOf(int literal, double[] point) {
        return (literal & 1) == 0 ? point[literal >> 1] : 1 - point[literal >> 1];
    }

    static void addLiteral(Affine sum, int literal, long coefficient) {
        sum.plusTerm(literal >> 1, (literal & 1) == 0 ? coefficient : -coefficient)
                .plus((literal & 1) * coefficient);
    }

    /** The heaviest literals, of which no two fit together. */
    int[] clique() {
        int size = Math.min(1, items.size());
        while (size < items.size()
                && items.get(size - 1).weight() + items.get(size).weight() > capacity) {
            size++;
        }
        return items.stream().limit(size).mapToInt(Item::literal).toArray();
    }
}
