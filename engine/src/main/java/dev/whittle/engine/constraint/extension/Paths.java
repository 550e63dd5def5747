package dev.whittle.engine.constraint.extension;

import dev.whittle.engine.constraint.values.Words;
import dev.whittle.engine.domain.IntList;
import org.jspecify.annotations.Nullable;

/**
 * A diagram as a table with a row for each path. Since an arc allows many values, an automaton that places a shape or
 * a block has few paths, however many words it accepts; its whole state is then a few words of live rows.
 */
final class Paths {
    private static final int MOST_PATHS = 1 << 13;

    /** The words of masks that a table may take, over all its columns. */
    private static final long MOST_MASK_WORDS = 1 << 19;

    private Paths() {}

    /** The table, or null if it would take more scratch words than the diagram's arcs do, or much memory. */
    static @Nullable TableColumns ifFew(Diagram diagram) {
        Layer[] layers = diagram.layers;
        int[][] pathsFrom = countPaths(diagram);
        int paths = pathsFrom[0][0];
        long arcWords = 0;
        long entries = 0;
        for (Layer layer : layers) {
            arcWords += Words.needed(layer.arcCount());
            entries += layer.entries.size();
        }
        if (paths > MOST_PATHS || Words.needed(paths) > arcWords || entries * Words.needed(paths) > MOST_MASK_WORDS) {
            return null;
        }
        Column[] columns = new Column[layers.length];
        IntList prefixes = new IntList();
        prefixes.add(0);
        for (int level = 0; level < layers.length; level++) {
            long[][] supports = new long[layers[level].entries.size()][Words.needed(paths)];
            prefixes = extend(prefixes, layers[level], pathsFrom[level + 1], supports);
            columns[level] = new MaskedColumn(layers[level].entries, supports);
        }
        return new TableColumns(columns, paths);
    }

    /** For each node, the number of paths to the end, or just more than {@link #MOST_PATHS}. */
    private static int[][] countPaths(Diagram diagram) {
        int[][] paths = new int[diagram.layers.length + 1][];
        paths[diagram.layers.length] = new int[] {1};
        for (int level = diagram.layers.length - 1; level >= 0; level--) {
            Layer layer = diagram.layers[level];
            paths[level] = new int[layer.sourceCount];
            for (int arc = 0; arc < layer.arcCount(); arc++) {
                int sum = paths[level][layer.sources[arc]] + paths[level + 1][layer.targets[arc]];
                paths[level][layer.sources[arc]] = Math.min(sum, MOST_PATHS + 1);
            }
        }
        return paths;
    }

    /**
     * Extends each prefix, given by its last node, by each arc. Paths are numbered in this order, so those with one
     * prefix are a range of rows.
     */
    private static IntList extend(IntList prefixes, Layer layer, int[] pathsBelow, long[][] supports) {
        int[] firstArcs = new int[layer.sourceCount + 1];
        for (int arc = 0; arc < layer.arcCount(); arc++) {
            firstArcs[layer.sources[arc] + 1] = arc + 1;
        }
        IntList extended = new IntList();
        int row = 0;
        for (int node : prefixes.toArray()) {
            for (int arc = firstArcs[node]; arc < firstArcs[node + 1]; arc++) {
                int end = row + pathsBelow[layer.targets[arc]];
                for (int entry = 0; entry < supports.length; entry++) {
                    if (layer.allows(arc, entry)) {
                        Words.setRange(supports[entry], row, end - 1);
                    }
                }
                extended.add(layer.targets[arc]);
                row = end;
            }
        }
        return extended;
    }
}
