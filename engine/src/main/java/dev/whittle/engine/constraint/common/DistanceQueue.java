package dev.whittle.engine.constraint.common;

import java.util.Arrays;

/** The labels and the binary heap of Dijkstra's algorithm. Clearing costs only as much as the last search reached. */
public final class DistanceQueue {
    /** The distance of a node that was not reached. Two of these and a smaller number add up without wrapping. */
    public static final long FAR = 1L << 61;

    private final long[] distances;
    private final int[] heap;
    private final int[] places;
    private final int[] reached;
    private int size;
    private int reachedCount;

    public DistanceQueue(int nodeCount) {
        distances = new long[nodeCount];
        heap = new int[nodeCount];
        places = new int[nodeCount];
        reached = new int[nodeCount];
        Arrays.fill(distances, FAR);
    }

    public void clear() {
        while (reachedCount > 0) {
            distances[reached[--reachedCount]] = FAR;
        }
        size = 0;
    }

    public long distance(int node) {
        return distances[node];
    }

    public int reachedCount() {
        return reachedCount;
    }

    public int reached(int index) {
        return reached[index];
    }

    public boolean isEmpty() {
        return size == 0;
    }

    /** Lowers a node's distance, to no less than that of the last node taken, and says whether it was higher. */
    public boolean offer(int node, long distance) {
        if (distance >= distances[node]) {
            return false;
        }
        if (distances[node] == FAR) {
            reached[reachedCount++] = node;
            places[node] = size++;
        }
        distances[node] = distance;
        int at = places[node];
        for (; at > 0 && distances[heap[(at - 1) >> 1]] > distance; at = (at - 1) >> 1) {
            put(heap[(at - 1) >> 1], at);
        }
        put(node, at);
        return true;
    }

    public int takeNearest() {
        int nearest = heap[0];
        int last = heap[--size];
        int at = 0;
        for (int child = 1; child < size; child = 2 * at + 1) {
            if (child + 1 < size && distances[heap[child + 1]] < distances[heap[child]]) {
                child++;
            }
            if (distances[heap[child]] >= distances[last]) {
                break;
            }
            put(heap[child], at);
            at = child;
        }
        put(last, at);
        return nearest;
    }

    private void put(int node, int at) {
        heap[at] = node;
        places[node] = at;
    }
}
