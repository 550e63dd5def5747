package dev.whittle.engine.presolve;

import dev.whittle.engine.domain.Grouping;
import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.domain.LongList;
import java.util.Arrays;

/** An undirected graph with a colour on each node and a label on each edge. It is built up, and then sealed. */
final class ColouredGraph {
    private final IntList colours = new IntList();
    private final IntList tails = new IntList();
    private final LongList arcs = new LongList();
    private int[] starts = {};

    /** The arcs of one node after another, each as its neighbour and then its label. */
    private long[] adjacency = {};

    /** Colours are small numbers. */
    int addNode(int colour) {
        colours.add(colour);
        return colours.size() - 1;
    }

    void addEdge(int node, int other, int label) {
        tails.add(node);
        arcs.add(arc(other, label));
        tails.add(other);
        arcs.add(arc(node, label));
    }

    void seal() {
        Grouping byTail = new Grouping(size(), tails);
        starts = new int[size() + 1];
        adjacency = new long[arcs.size()];
        for (int at = 0; at < adjacency.length; at++) {
            adjacency[at] = arcs.get(byTail.item(at));
        }
        for (int node = 0; node < size(); node++) {
            starts[node + 1] = byTail.end(node);
        }
    }

    int size() {
        return colours.size();
    }

    int arcCount() {
        return arcs.size();
    }

    IntList colours() {
        return colours;
    }

    int start(int node) {
        return starts[node];
    }

    int end(int node) {
        return starts[node + 1];
    }

    int neighbour(int arc) {
        return (int) (adjacency[arc] >> Integer.SIZE);
    }

    int label(int arc) {
        return (int) adjacency[arc];
    }

    /** Whether a permutation of the nodes takes the edges of this one to exactly those of its image. */
    boolean preservesEdges(int node, int[] images) {
        long[] mapped = new long[end(node) - start(node)];
        for (int i = 0; i < mapped.length; i++) {
            mapped[i] = arc(images[neighbour(start(node) + i)], label(start(node) + i));
        }
        long[] wanted = Arrays.copyOfRange(adjacency, start(images[node]), end(images[node]));
        Arrays.sort(mapped);
        Arrays.sort(wanted);
        return Arrays.equals(mapped, wanted);
    }

    private static long arc(int neighbour, int label) {
        return (long) neighbour << Integer.SIZE | Integer.toUnsignedLong(label);
    }
}
