package dev.whittle.engine.domain;

import java.util.Arrays;

/** A growable list of {@code long} that never boxes, and stops allocating once it has reached its size. */
public final class LongList {
    private long[] items = new long[8];
    private int size;

    public int size() {
        return size;
    }

    public long get(int index) {
        return items[index];
    }

    public void set(int index, long item) {
        items[index] = item;
    }

    public void add(long item) {
        if (size == items.length) {
            items = Arrays.copyOf(items, 2 * size);
        }
        items[size++] = item;
    }

    public void truncate(int newSize) {
        size = newSize;
    }

    public void clear() {
        size = 0;
    }

    public long[] toArray() {
        return Arrays.copyOf(items, size);
    }
}
