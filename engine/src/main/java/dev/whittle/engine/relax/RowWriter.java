package dev.whittle.engine.relax;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Collects the rows of a relaxation, each once and in lowest terms, up to a limit on their size. */
final class RowWriter {
    /** The entries of all rows. A program beyond this would hardly be solved even once. */
    private static final long MOST_ENTRIES = 1_500_000;

    final Set<Row> rows = new LinkedHashSet<>();
    final Map<Integer, Row> definitions = new HashMap<>();
    boolean isPartial;
    long entries;

    private final Columns columns;
    private final RelaxationLevel level;
    private final ExactSum sum;

    RowWriter(Columns columns, RelaxationLevel level) {
        this.columns = columns;
        this.level = level;
        sum = new ExactSum(columns);
    }

    boolean isFull() {
        return level == RelaxationLevel.FULL;
    }

    /** Whether a constraint may add about this many entries. No one of them gets more than a part of the whole. */
    boolean hasRoomFor(double more) {
        return more <= (double) MOST_ENTRIES / 8 && (double) entries + more <= MOST_ENTRIES;
    }

    /** Runs what writes rows, and leaves out the rest of them if its numbers get too large. */
    void attempt(Runnable writing) {
        try {
            writing.run();
        } catch (ArithmeticException tooLarge) {
            isPartial = true;
        }
    }

    void atMostZero(Affine left) {
        add(sum.clear().add(left).toTightenedRow());
    }

    void atMost(Affine left, Affine right) {
        atMostZero(left.times(1).minus(right));
    }

    void zero(Affine left) {
        add(sum.clear().add(left).toEquation());
    }

    void equal(Affine left, Affine right) {
        zero(left.times(1).minus(right));
    }

    /** Adds an equation, and notes that it gives the value of a part of it, if that is one column. */
    void define(Affine defined, Affine zero) {
        Row row = sum.clear().add(zero).toEquation();
        add(row);
        if (row != null && defined.columns.size() == 1) {
            int column = defined.columns.get(0);
            Row known = definitions.get(column);
            if (Math.abs(sum.coefficient(column)) == 1 && (known == null || known.size() < row.size())) {
                definitions.put(column, row);
            }
        }
    }

    /** Adds that a sum is at most 0 if a truth value is 1, by the least big-M that the root bounds allow. */
    void implies(Affine condition, Affine atMostZero) {
        long most = atMostZero.max(columns);
        if (most > 0 && (isFull() || condition.isConstant() || isOverBinaries(atMostZero))) {
            atMost(atMostZero, condition.not().times(most));
            if (isFull() && !condition.isConstant() && atMostZero.columns.size() > 1) {
                excludeHeavyLiterals(condition, atMostZero);
            }
        }
    }

    Affine newAuxiliary(long lower, long upper) {
        return Affine.ofColumn(columns.add(Columns.AUXILIARY, lower, upper));
    }

    /** A binary that alone would break the sum gets a row of its own with the condition, which is much tighter. */
    private void excludeHeavyLiterals(Affine condition, Affine atMostZero) {
        Row row = sum.clear().add(atMostZero).toRow();
        long slack = Math.negateExact(atMostZero.min(columns));
        for (int i = 0; i < row.size() && entries < MOST_ENTRIES / 4; i++) {
            if (columns.isBinary(row.columns()[i]) && Math.abs(row.coefficients()[i]) > slack) {
                Affine binary = Affine.ofColumn(row.columns()[i]);
                atMost(row.coefficients()[i] > 0 ? binary : binary.not(), condition.not());
            }
        }
    }

    private boolean isOverBinaries(Affine terms) {
        return IntStream.range(0, terms.columns.size()).allMatch(i -> columns.isBinary(terms.columns.get(i)));
    }

    private void add(@Nullable Row row) {
        if (row != null && rows.add(row)) {
            entries += row.size() + 2;
        }
    }
}
