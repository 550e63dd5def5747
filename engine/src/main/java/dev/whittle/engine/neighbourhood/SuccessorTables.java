package dev.whittle.engine.neighbourhood;

import dev.whittle.engine.constraint.element.ConstantElement;
import dev.whittle.engine.constraint.linear.Linear;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.subproblem.ConstraintGraph;
import java.util.LinkedHashMap;
import java.util.Map;

/** Finds the tables in which a model looks up a node's successor, directly or with an offset. */
final class SuccessorTables {
    /** The entry for a successor that the table lacks. */
    static final long MISSING = Long.MAX_VALUE;

    private SuccessorTables() {}

    /** For the result of each table, its value for each node as the successor. */
    static Map<Integer, long[]> of(int successor, long firstNode, int nodes, ConstraintGraph graph) {
        Map<Integer, long[]> rows = new LinkedHashMap<>();
        addRows(successor, firstNode, nodes, graph, rows);
        for (Constraint constraint : graph.constraintsOn(successor)) {
            if (constraint instanceof Linear sum && sum.relation() == Relation.EQUAL && sum.variables().length == 2) {
                int own = sum.variables()[0] == successor ? 0 : 1;
                long sign = sum.coefficients()[1 - own];
                if (Math.abs(sign) == 1 && sum.coefficients()[own] == -sign) {
                    addRows(sum.variables()[1 - own], firstNode + sign * sum.constant(), nodes, graph, rows);
                }
            }
        }
        return rows;
    }

    private static void addRows(
            int index, long firstValue, int nodes, ConstraintGraph graph, Map<Integer, long[]> rows) {
        for (Constraint constraint : graph.constraintsOn(index)) {
            if (constraint instanceof ConstantElement table && table.index() == index) {
                long[] row = new long[nodes];
                for (int node = 0; node < nodes; node++) {
                    long entry = firstValue + node - table.firstIndex();
                    row[node] = entry >= 0 && entry < table.entries().length ? table.entries()[(int) entry] : MISSING;
                }
                rows.put(table.result(), row);
            }
        }
    }
}
