package dev.whittle.engine.neighbourhood;

import dev.whittle.engine.constraint.distinct.AllDifferent;
import dev.whittle.engine.constraint.distinct.Inverse;
import dev.whittle.engine.constraint.element.Element;
import dev.whittle.engine.constraint.graph.Circuit;
import dev.whittle.engine.constraint.graph.Subcircuit;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.subproblem.ConstraintGraph;
import dev.whittle.engine.subproblem.DecisionSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.LongStream;

/**
 * An array of successors: that of a circuit, or a permutation whose variables index other variables.
 *
 * @param decisions the successors alone, so that loads, times and vehicles follow them
 * @param distances for each node, the costs by which the model looks up its successor; none where it does not
 */
record Routes(int[] successors, long firstNode, DecisionSet decisions, long[][] distances) {
    private static final int FEWEST_NODES = 6;

    /** All such arrays of a model are taken to be alike, so it has a few at most. */
    private static final int MOST_ARRAYS = 2;

    static List<Routes> find(ConstraintGraph graph) {
        List<Routes> found = new ArrayList<>();
        for (boolean declared : new boolean[] {true, false}) {
            for (Constraint constraint : found.isEmpty() ? graph.model().constraints() : List.<Constraint>of()) {
                if (constraint instanceof Circuit circuit && declared) {
                    add(circuit.successors(), circuit.firstNode(), graph, found);
                } else if (constraint instanceof Subcircuit circuit && declared) {
                    add(circuit.successors(), circuit.firstNode(), graph, found);
                } else if (constraint instanceof AllDifferent distinct && !declared) {
                    addIfSuccessors(distinct.variables(), graph, found);
                } else if (constraint instanceof Inverse inverse && !declared) {
                    addIfSuccessors(inverse.forward(), graph, found);
                }
            }
        }
        return found;
    }

    int size() {
        return successors.length;
    }

    private static void addIfSuccessors(int[] variables, ConstraintGraph graph, List<Routes> found) {
        long least = Long.MAX_VALUE;
        long greatest = Long.MIN_VALUE;
        int indexing = 0;
        for (int variable : variables) {
            least = Math.min(least, graph.model().domain(variable).min());
            greatest = Math.max(greatest, graph.model().domain(variable).max());
            for (Constraint constraint : graph.constraintsOn(variable)) {
                if (constraint instanceof Element element && element.index() == variable) {
                    indexing++;
                    break;
                }
            }
        }
        if (greatest - least + 1 == variables.length && 2 * indexing >= variables.length) {
            add(variables, least, graph, found);
        }
    }

    private static void add(int[] successors, long firstNode, ConstraintGraph graph, List<Routes> found) {
        if (successors.length >= FEWEST_NODES && found.size() < MOST_ARRAYS) {
            long[][] distances = new long[successors.length][];
            Arrays.setAll(distances, node -> distancesFrom(successors[node], firstNode, successors.length, graph));
            found.add(new Routes(successors, firstNode, new DecisionSet(graph, successors), distances));
        }
    }

    /** Of the tables that the successor indexes, directly or with an offset, the one with the most different costs. */
    private static long[] distancesFrom(int successor, long firstNode, int nodes, ConstraintGraph graph) {
        return SuccessorTables.of(successor, firstNode, nodes, graph).values().stream()
                .max(Comparator.comparingLong(
                        row -> LongStream.of(row).distinct().count()))
                .orElse(new long[0]);
    }
}
