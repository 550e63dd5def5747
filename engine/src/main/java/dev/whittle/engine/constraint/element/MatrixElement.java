package dev.whittle.engine.constraint.element;

import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Values;
import dev.whittle.engine.model.Consistency;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Poster;
import dev.whittle.engine.model.Rewriter;
import java.util.function.LongToIntFunction;
import java.util.stream.LongStream;

/**
 * {@code entries[row, column] = result}, where the entries are listed row by row and the first has the given indices.
 * A row or column outside the matrix is no solution.
 */
public record MatrixElement(
        int[] entries,
        long columnCount,
        long firstRow,
        long firstColumn,
        int row,
        int column,
        int result,
        Consistency consistency)
        implements Constraint {
    public MatrixElement {
        Indices.requireValid(firstRow);
        Indices.requireValid(firstColumn);
        if (columnCount < 1 || columnCount > Integer.MAX_VALUE || entries.length % columnCount != 0) {
            throw new IllegalArgumentException(entries.length + " entries do not fill rows of " + columnCount);
        }
    }

    @Override
    public boolean isSatisfiedBy(long[] values) {
        return Indices.isWithin(values[row] - firstRow, rowCount())
                && Indices.isWithin(values[column] - firstColumn, (int) columnCount)
                && values[entry(values[row], values[column])] == values[result];
    }

    /** One row, one column or the diagonal is an array of one dimension. */
    @Override
    public boolean rewrite(Rewriter rewriter) {
        IntSet allRows = Indices.of(firstRow, rowCount());
        IntSet allColumns = Indices.of(firstColumn, (int) columnCount);
        rewriter.restrict(row, allRows);
        rewriter.restrict(column, allColumns);
        IntSet rows = rewriter.domain(row).intersect(allRows);
        IntSet columns = rewriter.domain(column).intersect(allColumns);
        if (rows.isEmpty() || columns.isEmpty()) {
            return true;
        }
        if (rows.isSingleton()) {
            rewriter.add(slice(column, columns, at -> entry(rows.min(), at)));
        } else if (columns.isSingleton()) {
            rewriter.add(slice(row, rows, at -> entry(at, columns.min())));
        } else if (rewriter.representative(row) == rewriter.representative(column)) {
            rewriter.add(slice(row, rows, at -> entry(at, at)));
        } else {
            boundResult(rewriter, rows, columns);
            return false;
        }
        return true;
    }

    @Override
    public void post(Poster poster) {
        poster.add(new MatrixLookup(poster, this, Element.isByValues(poster, poster.variable(result), consistency)));
    }

    int entry(long atRow, long atColumn) {
        return entries[(int) ((atRow - firstRow) * columnCount + (atColumn - firstColumn))];
    }

    private int rowCount() {
        return (int) (entries.length / columnCount);
    }

    private Element slice(int index, IntSet indices, LongToIntFunction entryAt) {
        int[] line = LongStream.rangeClosed(indices.min(), indices.max())
                .mapToInt(entryAt)
                .toArray();
        return new Element(line, indices.min(), index, result, consistency);
    }

    private void boundResult(Rewriter rewriter, IntSet rows, IntSet columns) {
        long min = Values.MAX;
        long max = Values.MIN;
        long[] someColumns = columns.toArray();
        for (long atRow : rows.toArray()) {
            for (long atColumn : someColumns) {
                min = Math.min(min, rewriter.domain(entry(atRow, atColumn)).min());
                max = Math.max(max, rewriter.domain(entry(atRow, atColumn)).max());
            }
        }
        rewriter.restrict(result, IntSet.range(min, max));
    }
}
