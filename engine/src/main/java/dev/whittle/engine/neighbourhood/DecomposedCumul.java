package dev.whittle.engine.neighbourhood;

import dev.whittle.engine.constraint.element.Element;
import dev.whittle.engine.constraint.linear.Linear;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.domain.Values;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.subproblem.Centre;
import dev.whittle.engine.subproblem.ConstraintGraph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A load or a time along a tour, as MiniZinc models write it: for most nodes {@code i}, a constraint of the form
 * {@code cumuls[successors[i]] >= cumuls[i] + amount + table[successors[i]]}, or the same as an equation.
 */
final class DecomposedCumul {
    private final ConstraintGraph graph;
    private final Routes routes;
    private final int[] cumuls;

    /** For each node what its arcs add; nothing where the model says nothing of them. */
    private final long[] @Nullable [] transits;

    /** The nodes whose own cumul is not handed on. */
    private final BitSet restarts = new BitSet();

    private boolean exact = true;

    private DecomposedCumul(ConstraintGraph graph, Routes routes, int[] cumuls) {
        this.graph = graph;
        this.routes = routes;
        this.cumuls = cumuls;
        transits = new long[cumuls.length][];
        restarts.set(0, cumuls.length);
    }

    /** The arrays that the successors index, and whose values most nodes hand on. */
    static List<DecomposedCumul> find(Routes routes, ConstraintGraph graph) {
        List<DecomposedCumul> found = new ArrayList<>();
        for (int node = 0; node < routes.size(); node++) {
            for (Constraint constraint : graph.constraintsOn(routes.successors()[node])) {
                if (constraint instanceof Element element
                        && element.index() == routes.successors()[node]
                        && element.firstIndex() == routes.firstNode()
                        && element.entries().length == routes.size()) {
                    ofArray(element.entries(), found, routes, graph).readLink(node, element.result());
                }
            }
        }
        found.removeIf(cumul -> 2 * cumul.restarts.cardinality() > routes.size());
        return found;
    }

    BitSet restarts() {
        return restarts;
    }

    /** As a quantity on the tour's own nodes and, after them, on the further ones that end routes. */
    RoutingProblem.Quantity along(int[] origins) {
        long[] least = new long[origins.length];
        long[] most = new long[origins.length];
        long[][] rows = new long[cumuls.length][origins.length];
        for (int node = 0; node < origins.length; node++) {
            IntSet domain = graph.model().domain(cumuls[origins[node]]);
            least[node] = Plan.limited(domain.min());
            most[node] = Plan.limited(domain.max());
        }
        for (int node = 0; node < cumuls.length; node++) {
            long[] row = transits[node];
            if (restarts.get(node)) {
                least[node] = row == null ? -Plan.LARGEST : 0;
                most[node] = row == null ? Plan.LARGEST : 0;
            }
            if (row != null) {
                Arrays.setAll(rows[node], head -> row[origins[head]]);
            }
        }
        return new RoutingProblem.Quantity(least, most, rows, exact);
    }

    private static DecomposedCumul ofArray(
            int[] cumuls, List<DecomposedCumul> known, Routes routes, ConstraintGraph graph) {
        for (DecomposedCumul cumul : known) {
            if (Arrays.equals(cumul.cumuls, cumuls)) {
                return cumul;
            }
        }
        known.add(new DecomposedCumul(graph, routes, cumuls));
        return known.get(known.size() - 1);
    }

    /** Reads what the model asks of the variable that stands for the cumul of a node's successor. */
    private void readLink(int node, int next) {
        IntSet values = graph.model().domain(next);
        if (next == cumuls[node] || values.isSingleton()) {
            transits[node] = constantRow(next == cumuls[node] ? 0 : values.min());
            restarts.set(node, next != cumuls[node]);
            return;
        }
        for (Constraint constraint : graph.constraintsOn(next)) {
            if (restarts.get(node) && constraint instanceof Linear sum && Centre.fits(sum, graph.model())) {
                readSum(node, next, sum);
            }
        }
    }

    /** Terms other than the node's cumul and its tables, such as a waiting time, count at their least. */
    private void readSum(int node, int next, Linear sum) {
        int[] variables = sum.variables();
        long sign = IntStream.range(0, variables.length)
                .filter(term -> variables[term] == next)
                .mapToLong(term -> sum.coefficients()[term])
                .sum();
        boolean isEquation = sum.relation() == Relation.EQUAL;
        if (Math.abs(sign) != 1
                || !(isEquation || sum.relation() == (sign > 0 ? Relation.AT_LEAST : Relation.AT_MOST))) {
            return;
        }
        Map<Integer, long[]> tables =
                SuccessorTables.of(routes.successors()[node], routes.firstNode(), routes.size(), graph);
        long[] row = constantRow(sign * sum.constant());
        boolean handsOn = false;
        for (int term = 0; term < variables.length; term++) {
            long factor = -sign * sum.coefficients()[term];
            long[] table = tables.get(variables[term]);
            IntSet domain = graph.model().domain(variables[term]);
            if (variables[term] == cumuls[node] && factor == 1) {
                handsOn = true;
            } else if (variables[term] != next) {
                long least = factor > 0 ? domain.min() : domain.max();
                Arrays.setAll(row, head -> added(row[head], factor, table == null ? least : table[head]));
                isEquation &= table != null || domain.isSingleton();
            }
        }
        transits[node] = row;
        restarts.set(node, !handsOn);
        exact &= isEquation;
    }

    private long[] constantRow(long amount) {
        long[] row = new long[cumuls.length];
        Arrays.fill(row, Plan.limited(amount));
        return row;
    }

    private static long added(long sum, long factor, long value) {
        return Plan.limited(sum + Plan.limited(Values.saturatedProduct(factor, Plan.limited(value))));
    }
}
