package dev.whittle.engine.domain;

import java.util.Arrays;

/** A growable list of {@code int} that never boxes, and stops allocating once it has reached its size. */
public final class IntList {
    private int[] items = new int[8];
    private int size;

    public int size() {
        return size;
    }

    public boolean isEmpty() {
        return size == 0;
    }

    public int get(int index) {
        return items[index];
    }

    public void set(int index, int item) {
        items[index] = item;
    }

    public void add(int item) {
        if (size == items.length) {
            items = Arrays.copyOf(items, 2 * size);
        }
        items[size++] = item;
    }

    public int removeLast() {
        return items[--size];
    }

    public void truncate(int newSize) {
        size = newSize;
    }

    public void clear() {
        size = 0;
    }

    /** Sorts the items and drops repeats. */
    public void sortDistinct() {
        Arrays.sort(items, 0, size);
        int count = 0;
        for (int i = 0; i < size; i++) {
            if (count == 0 || items[i] != items[count - 1]) {
                items[count++] = items[i];
            }
        }
        size = count;
    }

    /** The index of an item in a list that is sorted and holds it. */
    public int indexInSorted(int item) {
        return Arrays.binarySearch(items, 0, size, item);
    }

    public int[] toArray() {
        return Arrays.copyOf(items, size);
    }
}
