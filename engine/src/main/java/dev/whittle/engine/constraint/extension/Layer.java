package dev.whittle.engine.constraint.extension;

import dev.whittle.engine.constraint.values.Words;
import dev.whittle.engine.domain.IntList;
import java.util.Arrays;
import java.util.List;

/**
 * The arcs of a {@link Diagram} for one variable. An arc stands for all values that lead from its source to its target.
 * Nodes are numbered within their level, and arcs in the order of their sources.
 */
final class Layer {
    static final int DEAD = -1;

    final Entries entries;
    final int sourceCount;
    final int[] sources;
    final int[] targets;

    /** For each entry, the set of the arcs that allow it. */
    final long[][] arcsOf;

    /** From each source's target for each entry, which is {@link #DEAD} or below the target count. */
    Layer(Entries entries, List<int[]> nodes, int targetCount) {
        this.entries = entries;
        sourceCount = nodes.size();
        IntList arcSources = new IntList();
        IntList arcTargets = new IntList();
        int[] latestArcTo = new int[targetCount];
        Arrays.fill(latestArcTo, DEAD);
        int[][] arcs = new int[sourceCount][entries.size()];
        for (int source = 0; source < sourceCount; source++) {
            int firstArc = arcSources.size();
            int[] node = nodes.get(source);
            for (int entry = 0; entry < node.length; entry++) {
                int target = node[entry];
                if (target != DEAD && latestArcTo[target] < firstArc) {
                    latestArcTo[target] = arcSources.size();
                    arcSources.add(source);
                    arcTargets.add(target);
                }
                arcs[source][entry] = target == DEAD ? DEAD : latestArcTo[target];
            }
        }
        sources = arcSources.toArray();
        targets = arcTargets.toArray();
        arcsOf = byEntry(arcs, entries.size(), sources.length);
    }

    int arcCount() {
        return sources.length;
    }

    boolean allows(int arc, int entry) {
        return Words.get(arcsOf[entry], arc);
    }

    private static long[][] byEntry(int[][] arcsByNode, int entryCount, int arcCount) {
        long[][] sets = new long[entryCount][Words.needed(arcCount)];
        for (int[] arcs : arcsByNode) {
            for (int entry = 0; entry < entryCount; entry++) {
                if (arcs[entry] != DEAD) {
                    Words.set(sets[entry], arcs[entry]);
                }
            }
        }
        return sets;
    }
}
