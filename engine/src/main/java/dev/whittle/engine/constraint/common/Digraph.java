package dev.whittle.engine.constraint.common;

import dev.whittle.engine.domain.Grouping;
import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.domain.Values;

/**
 * A fixed graph on the nodes {@code 0..nodeCount-1}, with the arcs that leave and enter each. An edge that can be taken
 * both ways is two arcs: {@code 2 * edge} forwards, and the next one backwards.
 */
public final class Digraph {
    private final int nodeCount;
    private final int[] tails;
    private final int[] heads;
    private final Grouping leaving;
    private final Grouping entering;
    private final boolean bothWays;

    private Digraph(int nodeCount, int[] tails, int[] heads, boolean bothWays) {
        this.nodeCount = nodeCount;
        this.tails = tails;
        this.heads = heads;
        this.bothWays = bothWays;
        leaving = group(nodeCount, tails);
        entering = group(nodeCount, heads);
    }

    /** The graph of edges whose ends are numbered from {@code firstNode}. */
    public static Digraph of(long[] from, long[] to, long firstNode, int nodeCount, boolean bothWays) {
        int[] tails = new int[bothWays ? 2 * from.length : from.length];
        int[] heads = new int[tails.length];
        for (int arc = 0; arc < tails.length; arc++) {
            int edge = bothWays ? arc >> 1 : arc;
            boolean backwards = bothWays && arc % 2 == 1;
            tails[arc] = (int) ((backwards ? to : from)[edge] - firstNode);
            heads[arc] = (int) ((backwards ? from : to)[edge] - firstNode);
        }
        return new Digraph(nodeCount, tails, heads, bothWays);
    }

    /** Rejects lists of ends that differ from the number of edges, or that name something other than a node. */
    public static void requireValid(long[] from, long[] to, long firstNode, int nodeCount, int edgeCount) {
        if (from.length != edgeCount || to.length != edgeCount) {
            throw new IllegalArgumentException(
                    "a graph has " + from.length + " tails and " + to.length + " heads for " + edgeCount + " edges");
        }
        if (firstNode < Values.MIN || firstNode > Values.MAX - nodeCount) {
            throw new IllegalArgumentException("nodes from " + firstNode + " on lie outside ±" + Values.MAX);
        }
        long lastNode = firstNode + nodeCount - 1;
        for (int edge = 0; edge < edgeCount; edge++) {
            if (Math.min(from[edge], to[edge]) < firstNode || Math.max(from[edge], to[edge]) > lastNode) {
                throw new IllegalArgumentException("the edge from " + from[edge] + " to " + to[edge]
                        + " leaves the nodes " + firstNode + ".." + lastNode);
            }
        }
    }

    /** The same arcs under the same numbers, each turned round. */
    public Digraph reversed() {
        return new Digraph(nodeCount, heads, tails, bothWays);
    }

    public int nodeCount() {
        return nodeCount;
    }

    public int arcCount() {
        return tails.length;
    }

    public boolean goesBothWays() {
        return bothWays;
    }

    public int tail(int arc) {
        return tails[arc];
    }

    public int head(int arc) {
        return heads[arc];
    }

    public int edge(int arc) {
        return bothWays ? arc >> 1 : arc;
    }

    public int forwardArc(int edge) {
        return bothWays ? 2 * edge : edge;
    }

    /** The arcs by their tails. */
    public Grouping leaving() {
        return leaving;
    }

    /** The arcs by their heads. */
    public Grouping entering() {
        return entering;
    }

    private static Grouping group(int nodeCount, int[] ends) {
        IntList groups = new IntList();
        for (int end : ends) {
            groups.add(end);
        }
        return new Grouping(nodeCount, groups);
    }
}
