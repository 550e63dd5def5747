package dev.whittle.engine.constraint.graph;

import java.util.Arrays;
import java.util.stream.Stream;

/** A set of nodes, as bits. */
final class NodeSet {
    final long[] words;

    NodeSet(int nodes) {
        words = new long[(nodes + Long.SIZE - 1) / Long.SIZE];
    }

    static NodeSet[] array(int count, int nodes) {
        return Stream.generate(() -> new NodeSet(nodes)).limit(count).toArray(NodeSet[]::new);
    }

    boolean contains(int node) {
        return (words[node >> 6] >>> node & 1) != 0;
    }

    void add(int node) {
        words[node >> 6] |= 1L << node;
    }

    void remove(int node) {
        words[node >> 6] &= ~(1L << node);
    }

    void clear() {
        Arrays.fill(words, 0);
    }

    void copy(NodeSet other) {
        System.arraycopy(other.words, 0, words, 0, words.length);
    }

    boolean meets(NodeSet other) {
        for (int word = 0; word < words.length; word++) {
            if ((words[word] & other.words[word]) != 0) {
                return true;
            }
        }
        return false;
    }

    /** The lowest node that the other set lacks, or {@link Graph#NONE}. */
    int firstOutside(NodeSet other) {
        for (int word = 0; word < words.length; word++) {
            long outside = words[word] & ~other.words[word];
            if (outside != 0) {
                return word << 6 | Long.numberOfTrailingZeros(outside);
            }
        }
        return Graph.NONE;
    }
}
