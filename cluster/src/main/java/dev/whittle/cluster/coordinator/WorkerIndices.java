package dev.whittle.cluster.coordinator;

import dev.whittle.cluster.ledger.Participant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * The numbers of a job's workers, which decide their portfolio members and seeds. The low ones run what every search
 * needs, so they are given out first, and taken back last.
 */
final class WorkerIndices {
    private final Map<Participant, int[]> byNode = new HashMap<>();
    private final NavigableMap<Integer, Participant> inUse = new TreeMap<>();

    int[] lowestFree(int count) {
        int[] free = new int[count]; // no stream, as every solve comes here and streams are slow to start
        for (int index = 0, found = 0; found < count; index++) {
            if (!inUse.containsKey(index)) {
                free[found++] = index;
            }
        }
        return free;
    }

    /** Those that a node has, or had when it left, in ascending order. */
    int[] of(Participant node) {
        return Objects.requireNonNull(byNode.get(node));
    }

    void assign(Participant node, int[] indices) {
        byNode.put(node, indices);
        for (int index : indices) {
            inUse.put(index, node);
        }
    }

    void release(Participant node) {
        for (int index : of(node)) {
            inUse.remove(index);
        }
    }

    /** Drops a node's highest indices, or adds the lowest that are free, and returns what it then has. */
    int[] resize(Participant node, int count) {
        int[] old = of(node);
        int[] kept = Arrays.copyOf(old, Math.min(count, old.length));
        int[] indices = IntStream.concat(Arrays.stream(kept), Arrays.stream(lowestFree(count - kept.length)))
                .sorted()
                .toArray();
        release(node);
        assign(node, indices);
        return indices;
    }

    /** Closes the gaps with the highest indices, and returns the nodes that this changes. */
    Set<Participant> compact() {
        Set<Participant> changed = new LinkedHashSet<>();
        while (!inUse.isEmpty() && inUse.lastKey() >= inUse.size()) {
            Participant node = inUse.lastEntry().getValue();
            int count = of(node).length;
            resize(node, count - 1);
            resize(node, count);
            changed.add(node);
        }
        return changed;
    }
}
