package dev.whittle.engine.local;

import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.local.GraphNode.Source;

/**
 * The acyclic graph from decisions, through defined variables, to constraints and the cost, as in constraint-based local
 * search. What a move reads is laid out in flat arrays. Its invariants hold scratch space, so it serves one thread.
 */
final class InvariantGraph {
    final GraphNode[] nodes;
    final int[] decisions;

    /** The node whose violation is the cost above its least value. It is no constraint. */
    final int cost;

    /** The nodes that read node {@code n} are at {@code firstReader[n]} and on, but for its indicators. */
    final int[] firstReader;

    final int[] readers;

    /** The coefficient in each reader, which is 0 in a function. */
    final long[] factors;

    /** A node's level is above those of its inputs. Those that nothing reads share the last. */
    final int[] levels;

    final int levelCount;

    InvariantGraph(GraphNode[] nodes) {
        this.nodes = nodes;
        cost = nodes.length - 1;
        firstReader = new int[nodes.length + 1];
        levels = new int[nodes.length];
        IntList found = new IntList();
        int highest = 0;
        for (int node = 0; node < nodes.length; node++) {
            if (nodes[node].source == Source.DECISION) {
                found.add(node);
            }
            for (int input : nodes[node].inputs) {
                firstReader[input] += nodes[node].source == Source.INDICATOR ? 0 : 1;
                levels[node] = Math.max(levels[node], levels[input] + 1);
            }
            highest = Math.max(highest, levels[node]);
        }
        decisions = found.toArray();
        levelCount = highest + 1;
        for (int node = 0; node < nodes.length; node++) {
            if (firstReader[node] == 0 && nodes[node].indicators.length == 0) {
                levels[node] = highest;
            }
        }
        for (int node = 0; node < nodes.length; node++) {
            firstReader[node + 1] += firstReader[node];
        }
        readers = new int[firstReader[nodes.length]];
        factors = new long[readers.length];
        for (int node = nodes.length - 1; node >= 0; node--) {
            link(node);
        }
    }

    /** The number of nodes and edges. */
    long size() {
        return (long) nodes.length + readers.length;
    }

    private void link(int node) {
        GraphNode reader = nodes[node];
        for (int term = 0; term < reader.inputs.length && reader.source != Source.INDICATOR; term++) {
            int edge = --firstReader[reader.inputs[term]];
            readers[edge] = node;
            factors[edge] = reader.source == Source.SUM ? reader.coefficients[term] : 0;
        }
    }
}
