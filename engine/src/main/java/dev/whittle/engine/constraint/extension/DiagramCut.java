package dev.whittle.engine.constraint.extension;

import dev.whittle.engine.constraint.values.Words;
import dev.whittle.engine.kernel.Explanation;
import java.util.Arrays;

/**
 * Explains why a diagram has no path, or none through one value, by lost values that cut all such paths. As in the
 * method of Gange, Stuckey and Szymanek, a value is blamed only if having it back would complete a path.
 */
final class DiagramCut {
    private final Layer[] layers;
    private final int[] variables;

    /** By level and node: whether present values lead to the end, and whether unblamed ones lead here from the root. */
    private final boolean[][] finishes;

    private final boolean[][] reached;

    DiagramCut(Diagram diagram, int[] variables) {
        this.variables = variables;
        layers = diagram.layers;
        finishes = new boolean[layers.length + 1][];
        reached = new boolean[layers.length + 1][];
        Arrays.setAll(finishes, level -> new boolean[diagram.width(level)]);
        Arrays.setAll(reached, level -> new boolean[diagram.width(level)]);
        finishes[layers.length][0] = true;
        reached[0][0] = true;
    }

    /** At the pruned level, if there is one, paths must take the value that is asked about. */
    void explain(Explanation why, int prunedLevel) {
        for (int level = layers.length - 1; level >= 0; level--) {
            Layer layer = layers[level];
            Arrays.fill(finishes[level], false);
            for (int entry = 0; entry < layer.entries.size(); entry++) {
                long value = layer.entries.value(entry);
                if (level == prunedLevel ? value == why.value() : why.contains(variables[level], value)) {
                    spread(layer.arcsOf[entry], layer.targets, finishes[level + 1], layer.sources, finishes[level]);
                }
            }
        }
        for (int level = 0; level < layers.length; level++) {
            Layer layer = layers[level];
            Arrays.fill(reached[level + 1], false);
            for (int entry = 0; entry < layer.entries.size(); entry++) {
                long value = layer.entries.value(entry);
                if (level == prunedLevel && value != why.value()) {
                    continue;
                }
                if (completesPath(level, layer.arcsOf[entry])) {
                    why.notEqual(variables[level], value);
                } else {
                    spread(layer.arcsOf[entry], layer.sources, reached[level], layer.targets, reached[level + 1]);
                }
            }
        }
    }

    private boolean completesPath(int level, long[] arcs) {
        Layer layer = layers[level];
        for (int word = 0; word < arcs.length; word++) {
            for (long rest = arcs[word]; rest != 0; rest &= rest - 1) {
                int arc = Words.lowest(word, rest);
                if (reached[level][layer.sources[arc]] && finishes[level + 1][layer.targets[arc]]) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Marks the far end of each arc whose near end is marked. */
    private static void spread(long[] arcs, int[] nearEnds, boolean[] near, int[] farEnds, boolean[] far) {
        for (int word = 0; word < arcs.length; word++) {
            for (long rest = arcs[word]; rest != 0; rest &= rest - 1) {
                int arc = Words.lowest(word, rest);
                far[farEnds[arc]] |= near[nearEnds[arc]];
            }
        }
    }
}
