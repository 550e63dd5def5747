package dev.whittle.engine.constraint.extension;

import dev.whittle.engine.constraint.values.ClauseWriter;
import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.model.Rewriter;
import java.util.Map;
import java.util.TreeMap;

/** A table as clauses on which unit propagation is domain consistent, after Gent for pairs and Bacchus for more. */
final class TableClauses {
    private TableClauses() {}

    /** For distinct variables whose domains are just the values of their columns, and for distinct rows. */
    static void write(Rewriter rewriter, int[] variables, Tuples tuples) {
        ClauseWriter clause = new ClauseWriter(rewriter);
        boolean pairs = variables.length == 2;
        int[] chosen = new int[pairs ? 0 : tuples.size()];
        for (int row = 0; row < chosen.length; row++) {
            chosen[row] = rewriter.newVariable(IntSet.BOOLEAN);
            for (int column = 0; column < variables.length; column++) {
                clause.fails(chosen[row])
                        .takes(variables[column], tuples.get(row, column))
                        .end();
            }
        }
        for (int column = 0; column < variables.length; column++) {
            for (Map.Entry<Long, IntList> support : rowsByValue(tuples, column).entrySet()) {
                clause.avoids(variables[column], support.getKey());
                for (int row : support.getValue().toArray()) {
                    if (pairs) {
                        clause.takes(variables[1 - column], tuples.get(row, 1 - column));
                    } else {
                        clause.holds(chosen[row]);
                    }
                }
                clause.end();
            }
        }
    }

    private static Map<Long, IntList> rowsByValue(Tuples tuples, int column) {
        Map<Long, IntList> rows = new TreeMap<>();
        for (int row = 0; row < tuples.size(); row++) {
            rows.computeIfAbsent(tuples.get(row, column), value -> new IntList())
                    .add(row);
        }
        return rows;
    }
}
