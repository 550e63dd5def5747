package dev.whittle.engine.constraint.extension;

import dev.whittle.engine.constraint.values.ClauseWriter;
import dev.whittle.engine.constraint.values.Words;
import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.model.Rewriter;
import java.util.Arrays;

/**
 * A diagram as clauses, with a Boolean for each node and arc that says whether the word passes through it. Unit
 * propagation is domain consistent, and learnt clauses can speak of the automaton's states.
 */
final class DiagramClauses {
    private final Rewriter rewriter;
    private final ClauseWriter clause;

    private DiagramClauses(Rewriter rewriter) {
        this.rewriter = rewriter;
        clause = new ClauseWriter(rewriter);
    }

    static void write(Rewriter rewriter, int[] variables, Diagram diagram) {
        DiagramClauses writer = new DiagramClauses(rewriter);
        int[] sources = {rewriter.constant(1)};
        for (int level = 0; level < variables.length; level++) {
            sources = writer.writeLayer(variables[level], diagram.layers[level], sources, diagram.width(level + 1));
        }
    }

    /** Returns the Booleans of the targets. A node with one arc on a side has the same Boolean as that arc. */
    private int[] writeLayer(int variable, Layer layer, int[] sources, int targetCount) {
        IntList[] leaving = group(layer.sources, sources.length);
        int[] arcs = new int[layer.arcCount()];
        for (int arc = 0; arc < arcs.length; arc++) {
            int source = layer.sources[arc];
            arcs[arc] = leaving[source].size() == 1 ? sources[source] : rewriter.newVariable(IntSet.BOOLEAN);
            requireLabel(variable, layer, arc, arcs[arc]);
        }
        for (int source = 0; source < sources.length; source++) {
            link(sources[source], leaving[source], arcs);
        }
        IntList[] entering = group(layer.targets, targetCount);
        int[] targets = new int[targetCount];
        for (int target = 0; target < targetCount; target++) {
            targets[target] = entering[target].size() == 1
                    ? arcs[entering[target].get(0)]
                    : rewriter.newVariable(targetCount == 1 ? IntSet.of(1) : IntSet.BOOLEAN);
            link(targets[target], entering[target], arcs);
        }
        requireSupports(variable, layer, arcs);
        return targets;
    }

    /** The word passes through a node exactly when it takes one of the node's arcs on that side. */
    private void link(int node, IntList side, int[] arcs) {
        if (side.size() == 1) {
            return;
        }
        for (int arc : side.toArray()) {
            clause.fails(arcs[arc]).holds(node).end();
        }
        for (int arc : side.toArray()) {
            clause.holds(arcs[arc]);
        }
        clause.fails(node).end();
    }

    private void requireLabel(int variable, Layer layer, int arc, int taken) {
        int barred = 0;
        long barredValue = 0;
        for (int entry = 0; entry < layer.entries.size(); entry++) {
            if (layer.entries.isReal(entry) && !layer.allows(arc, entry)) {
                barred++;
                barredValue = layer.entries.value(entry);
            }
        }
        if (barred == 1) {
            clause.fails(taken).avoids(variable, barredValue).end();
        } else if (barred > 1) {
            for (int entry = 0; entry < layer.entries.size(); entry++) {
                if (layer.allows(arc, entry)) {
                    clause.takes(variable, layer.entries.value(entry));
                }
            }
            clause.fails(taken).end();
        }
    }

    private void requireSupports(int variable, Layer layer, int[] arcs) {
        for (int entry = 0; entry < layer.entries.size(); entry++) {
            if (Words.count(layer.arcsOf[entry]) == arcs.length) {
                continue; // the word takes some arc anyway
            }
            for (int arc = 0; arc < arcs.length; arc++) {
                if (layer.allows(arc, entry)) {
                    clause.holds(arcs[arc]);
                }
            }
            clause.avoids(variable, layer.entries.value(entry)).end();
        }
    }

    private static IntList[] group(int[] nodeOfArc, int nodeCount) {
        IntList[] arcs = new IntList[nodeCount];
        Arrays.setAll(arcs, node -> new IntList());
        for (int arc = 0; arc < nodeOfArc.length; arc++) {
            arcs[nodeOfArc[arc]].add(arc);
        }
        return arcs;
    }
}
