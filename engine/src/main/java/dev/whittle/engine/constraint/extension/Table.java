package dev.whittle.engine.constraint.extension;

import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Poster;
import dev.whittle.engine.model.Rewriter;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The variables take the values of some row.
 *
 * @param rows one row after another, each with a value for every variable
 */
public record Table(int[] variables, long[] rows) implements Constraint {
    /** A larger table explains its prunings on demand instead of being written as clauses. */
    private static final int MOST_CLAUSAL_CELLS = 40_000;

    public Table {
        if (variables.length == 0) {
            throw new IllegalArgumentException("a table needs at least one variable");
        }
        if (rows.length % variables.length != 0) {
            throw new IllegalArgumentException(
                    "a table of " + rows.length + " values has no whole rows of " + variables.length);
        }
    }

    @Override
    public boolean isSatisfiedBy(long[] values) {
        long[] wanted = new long[variables.length];
        Arrays.setAll(wanted, column -> values[variables[column]]);
        for (int start = 0; start < rows.length; start += wanted.length) {
            if (Arrays.equals(wanted, 0, wanted.length, rows, start, start + wanted.length)) {
                return true;
            }
        }
        return false;
    }

    @Override
    public boolean rewrite(Rewriter rewriter) {
        int[] scope = Arrays.stream(variables).map(rewriter::representative).toArray();
        Tuples possible = tuples().possibleFor(scope, rewriter::domain);
        if (possible.size() == 0) {
            rewriter.fail();
            return true;
        }
        Map<Integer, Integer> openColumns = new LinkedHashMap<>();
        for (int column = 0; column < scope.length; column++) {
            rewriter.restrict(scope[column], possible.values(column));
            if (!rewriter.domain(scope[column]).isSingleton()) {
                openColumns.putIfAbsent(scope[column], column);
            }
        }
        if (openColumns.size() <= 1) {
            return true;
        }
        boolean clausal = rewriter.isLearning() && possible.size() * openColumns.size() <= MOST_CLAUSAL_CELLS;
        boolean repeats = Arrays.stream(scope).distinct().count() < scope.length;
        if (!clausal && !repeats && 2 * possible.size() > tuples().size()) {
            return false; // a few rows less are not worth losing the columns that equal tables have in common
        }
        int[] open =
                openColumns.keySet().stream().mapToInt(variable -> variable).toArray();
        Tuples reduced = possible.project(
                openColumns.values().stream().mapToInt(column -> column).toArray());
        if (clausal) {
            TableClauses.write(rewriter, open, reduced);
        } else {
            rewriter.add(new Table(open, reduced.cells()));
        }
        return true;
    }

    @Override
    public void post(Poster poster) {
        poster.add(new CompactTable(poster, poster.variables(variables), TableColumns.of(tuples())));
    }

    private Tuples tuples() {
        return new Tuples(variables.length, rows);
    }
}
