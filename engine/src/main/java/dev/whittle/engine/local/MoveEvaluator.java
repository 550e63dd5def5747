package dev.whittle.engine.local;

import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.local.GraphNode.Source;
import java.util.Arrays;

/**
 * The values of a graph's nodes under one assignment of its decisions. A move is propagated level by level through
 * just the nodes that it changes, and is then undone from a trail or committed.
 */
final class MoveEvaluator {
    private static final int NONE = -1;

    // Effort is counted in array reads. These are the costs of a visit to a node and of following an edge.
    private static final int NODE_EFFORT = 6;
    private static final int EDGE_EFFORT = 2;

    final long[] values;
    final long[] raw;

    /** What a unit of each node's violation adds to the score. */
    final double[] weights;

    long effort;

    private final InvariantGraph graph;
    private final GraphNode[] nodes;

    /** The violated constraints as of the last commit, and each one's place among them. */
    private final IntList violated = new IntList();

    private final int[] places;

    /** The values at the last {@link #save}, and the nodes that have changed since. */
    private final long[] saved;

    private final IntList unsaved = new IntList();
    private final boolean[] isUnsaved;

    // The trail. Its entries double as the queue: those of one level form a linked list.
    private int[] trailNodes = new int[64];
    private long[] trailRaw = new long[64];
    private long[] trailValues = new long[64];
    private int[] nextInLevel = new int[64];
    private int trailSize;

    private final boolean[] queued;
    private final int[] firstInLevel;
    private final long[] dueLevels;

    /** Starts with each decision at its least value. */
    MoveEvaluator(InvariantGraph graph) {
        this.graph = graph;
        nodes = graph.nodes;
        values = new long[nodes.length];
        raw = new long[nodes.length];
        weights = new double[nodes.length];
        places = new int[nodes.length];
        isUnsaved = new boolean[nodes.length];
        queued = new boolean[nodes.length];
        firstInLevel = new int[graph.levelCount];
        dueLevels = new long[(graph.levelCount + 63) >> 6];
        Arrays.fill(firstInLevel, NONE);
        Arrays.fill(places, NONE);
        for (int node = 0; node < nodes.length; node++) {
            raw[node] = nodes[node].source == Source.DECISION ? nodes[node].low : nodes[node].compute(values);
            values[node] = valueOf(nodes[node], raw[node]);
            updateViolated(node);
        }
        saved = values.clone();
    }

    /** How far the node is from its range. */
    long violation(int node) {
        return nodes[node].isTest ? 0 : Math.abs(raw[node] - values[node]);
    }

    IntList violated() {
        return violated;
    }

    long cost() {
        return raw[graph.cost];
    }

    /** Gives a decision a value of its domain. Nothing else changes before {@link #propagate}. */
    void set(int decision, long value) {
        touch(decision);
        raw[decision] = value;
    }

    /** Brings all nodes up to date, and returns the change in the weighted sum of violations. */
    double propagate() {
        double change = 0;
        for (int word = 0; word < dueLevels.length; word++) {
            while (dueLevels[word] != 0) {
                int level = (word << 6) + Long.numberOfTrailingZeros(dueLevels[word]);
                dueLevels[word] &= dueLevels[word] - 1;
                for (int entry = firstInLevel[level]; entry != NONE; entry = nextInLevel[entry]) {
                    change += update(trailNodes[entry], trailRaw[entry]);
                }
                firstInLevel[level] = NONE;
            }
        }
        effort += 2 * NODE_EFFORT + dueLevels.length;
        return change;
    }

    /** A point to {@link #undo} to. It is 0 after a commit. */
    int mark() {
        return trailSize;
    }

    void undo(int mark) {
        for (int entry = trailSize - 1; entry >= mark; entry--) {
            raw[trailNodes[entry]] = trailRaw[entry];
            values[trailNodes[entry]] = trailValues[entry];
        }
        trailSize = mark;
    }

    /** The node of an entry of the trail. */
    int touched(int entry) {
        return trailNodes[entry];
    }

    /** The value that the node of an entry had before. */
    long valueBefore(int entry) {
        return trailValues[entry];
    }

    /** By how much the node of an entry is more violated than before. */
    long worsening(int entry) {
        int node = trailNodes[entry];
        return nodes[node].isTest ? 0 : violation(node) - Math.abs(trailRaw[entry] - trailValues[entry]);
    }

    /** Keeps what has been propagated. */
    void commit() {
        for (int entry = 0; entry < trailSize; entry++) {
            int node = trailNodes[entry];
            updateViolated(node);
            if (!isUnsaved[node]) {
                isUnsaved[node] = true;
                unsaved.add(node);
            }
        }
        effort += (long) EDGE_EFFORT * trailSize;
        trailSize = 0;
    }

    /** Copies the committed values into {@link #saved}, at the cost of what has changed. */
    void save() {
        while (!unsaved.isEmpty()) {
            int node = unsaved.removeLast();
            isUnsaved[node] = false;
            saved[node] = values[node];
        }
    }

    long[] saved() {
        return saved;
    }

    private double update(int index, long rawBefore) {
        GraphNode node = nodes[index];
        queued[index] = false;
        effort += NODE_EFFORT;
        if (node.function != null) {
            raw[index] = node.compute(values);
            effort += NODE_EFFORT + node.function.cost();
        }
        long now = raw[index];
        long before = values[index];
        long value = valueOf(node, now);
        if (value != before) {
            values[index] = value;
            notifyReaders(index, value - before);
            if (node.indicators.length > 0) {
                setIndicator(node.indicator(before), 0);
                setIndicator(node.indicator(value), 1);
            }
        }
        return node.isTest ? 0 : weights[index] * (double) (Math.abs(now - value) - Math.abs(rawBefore - before));
    }

    private void notifyReaders(int node, long step) {
        int end = graph.firstReader[node + 1];
        for (int edge = graph.firstReader[node]; edge < end; edge++) {
            int reader = graph.readers[edge];
            touch(reader);
            raw[reader] += graph.factors[edge] * step;
        }
        effort += (long) EDGE_EFFORT * (end - graph.firstReader[node]);
    }

    private void setIndicator(int indicator, long value) {
        if (indicator != 0) {
            touch(indicator);
            raw[indicator] = value;
        }
    }

    private void touch(int node) {
        if (queued[node]) {
            return;
        }
        if (trailSize == trailNodes.length) {
            growTrail();
        }
        int level = graph.levels[node];
        queued[node] = true;
        trailNodes[trailSize] = node;
        trailRaw[trailSize] = raw[node];
        trailValues[trailSize] = values[node];
        nextInLevel[trailSize] = firstInLevel[level];
        firstInLevel[level] = trailSize++;
        dueLevels[level >> 6] |= 1L << level;
    }

    private void growTrail() {
        trailNodes = Arrays.copyOf(trailNodes, 2 * trailSize);
        trailRaw = Arrays.copyOf(trailRaw, 2 * trailSize);
        trailValues = Arrays.copyOf(trailValues, 2 * trailSize);
        nextInLevel = Arrays.copyOf(nextInLevel, 2 * trailSize);
    }

    private void updateViolated(int node) {
        boolean isViolated = node != graph.cost && violation(node) > 0;
        if (isViolated && places[node] == NONE) {
            places[node] = violated.size();
            violated.add(node);
        } else if (!isViolated && places[node] != NONE) {
            int last = violated.removeLast();
            if (last != node) {
                violated.set(places[node], last);
                places[last] = places[node];
            }
            places[node] = NONE;
        }
    }

    private static long valueOf(GraphNode node, long raw) {
        long nearest = Math.max(node.low, Math.min(node.high, raw));
        return node.isTest ? (nearest == raw ? 1 : 0) : nearest;
    }
}
