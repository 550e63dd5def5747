package dev.whittle.engine.domain;

/**
 * Sorts some of the items {@code 0..capacity-1} by key, again and again. It starts from the last order, so a round in
 * which few keys changed takes linear time, and no round allocates or takes more than {@code n log n}.
 */
public final class IncrementalSort {
    /** Insertion gives way to merging after this many moves for each item. */
    private static final int MOVES_PER_ITEM = 12;

    private final long[] keys;
    private final boolean[] listed;
    private final boolean[] wanted;
    private int[] items;
    private int[] spare;
    private int size;

    public IncrementalSort(int capacity) {
        keys = new long[capacity];
        listed = new boolean[capacity];
        wanted = new boolean[capacity];
        items = new int[capacity];
        spare = new int[capacity];
    }

    /** Enters an item for the next {@link #sort()}. */
    public void put(int item, long key) {
        keys[item] = key;
        wanted[item] = true;
        if (!listed[item]) {
            listed[item] = true;
            items[size++] = item;
        }
    }

    /** Sorts the items that were put since the last call by rising key, and forgets all others. */
    public void sort() {
        int kept = 0;
        long movesLeft = (long) MOVES_PER_ITEM * size;
        for (int from = 0; from < size; from++) {
            int item = items[from];
            if (!wanted[item]) {
                listed[item] = false;
                continue;
            }
            wanted[item] = false;
            int at = kept++;
            for (long key = keys[item]; at > 0 && keys[items[at - 1]] > key && --movesLeft >= 0; at--) {
                items[at] = items[at - 1];
            }
            items[at] = item;
        }
        size = kept;
        if (movesLeft < 0) {
            mergeSort();
        }
    }

    public int size() {
        return size;
    }

    public int item(int rank) {
        return items[rank];
    }

    public long key(int rank) {
        return keys[items[rank]];
    }

    private void mergeSort() {
        for (int run = 1; run < size; run *= 2) {
            for (int from = 0; from < size; from += 2 * run) {
                merge(from, Math.min(from + run, size), Math.min(from + 2 * run, size));
            }
            int[] merged = spare;
            spare = items;
            items = merged;
        }
    }

    private void merge(int from, int middle, int end) {
        int left = from;
        int right = middle;
        for (int at = from; at < end; at++) {
            boolean takeLeft = right == end || (left < middle && key(left) <= key(right));
            spare[at] = items[takeLeft ? left++ : right++];
        }
    }
}
