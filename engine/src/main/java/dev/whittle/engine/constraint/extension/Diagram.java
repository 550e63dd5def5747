package dev.whittle.engine.constraint.extension;

import dev.whittle.engine.constraint.values.Words;
import dev.whittle.engine.domain.IntSet;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/**
 * The words of one length that an automaton accepts within some domains, as a reduced decision diagram: every node lies
 * on a path from the one root to the one end, and no two nodes of a level have the same future.
 */
final class Diagram {
    final Layer[] layers;

    private Diagram(Layer[] layers) {
        this.layers = layers;
    }

    /** For at least one variable, and for domains within the alphabet. */
    static Diagram unroll(Regular automaton, IntFunction<IntSet> domains) {
        int[] variables = automaton.variables();
        Entries[] entries = new Entries[variables.length];
        BitSet[] reached = new BitSet[variables.length + 1];
        reached[0] = new BitSet();
        reached[0].set((int) automaton.start());
        for (int level = 0; level < variables.length; level++) {
            IntSet domain = domains.apply(variables[level]);
            entries[level] = new Entries(domain);
            reached[level + 1] = successors(automaton, reached[level], domain.toArray());
        }
        int[] nodeOfState = new int[automaton.stateCount() + 1];
        Arrays.setAll(nodeOfState, state -> state != 0 && automaton.accepting().contains(state) ? 0 : Layer.DEAD);
        Layer[] layers = new Layer[variables.length];
        for (int level = variables.length - 1; level >= 0; level--) {
            List<int[]> nodes = new ArrayList<>();
            nodeOfState = merge(automaton, reached[level], entries[level], nodeOfState, nodes);
            layers[level] =
                    new Layer(entries[level], nodes, level == layers.length - 1 ? 1 : layers[level + 1].sourceCount);
        }
        return new Diagram(layers);
    }

    boolean isEmpty() {
        return layers[0].sourceCount == 0;
    }

    long arcCount() {
        return Arrays.stream(layers).mapToLong(Layer::arcCount).sum();
    }

    /** The number of nodes before a layer, or after the last. */
    int width(int level) {
        return level == layers.length ? 1 : layers[level].sourceCount;
    }

    private static BitSet successors(Regular automaton, BitSet states, long[] symbols) {
        long[] following = new long[Words.needed(automaton.stateCount() + 1)];
        for (int state = states.nextSetBit(1); state >= 0; state = states.nextSetBit(state + 1)) {
            for (long symbol : symbols) {
                Words.set(following, automaton.next(state, symbol));
            }
        }
        return BitSet.valueOf(following);
    }

    /** Adds a node, as its target for each entry, for each future that the states have. Returns each state's node. */
    private static int[] merge(Regular automaton, BitSet states, Entries entries, int[] nodeBelow, List<int[]> nodes) {
        int[] nodeOfState = new int[nodeBelow.length];
        Arrays.fill(nodeOfState, Layer.DEAD);
        Map<IntBuffer, Integer> known = new HashMap<>();
        for (int state = states.nextSetBit(1); state >= 0; state = states.nextSetBit(state + 1)) {
            int[] targets = new int[entries.size()];
            boolean alive = false;
            for (int entry = 0; entry < targets.length; entry++) {
                targets[entry] = nodeBelow[entries.isReal(entry) ? automaton.next(state, entries.value(entry)) : 0];
                alive |= targets[entry] != Layer.DEAD;
            }
            if (alive) {
                Integer same = known.putIfAbsent(IntBuffer.wrap(targets), nodes.size());
                nodeOfState[state] = same == null ? nodes.size() : same;
                if (same == null) {
                    nodes.add(targets);
                }
            }
        }
        return nodeOfState;
    }
}
