package dev.whittle.engine.learn;

import dev.whittle.engine.domain.IntList;
import java.util.Arrays;
import java.util.BitSet;

/** The atoms of one kind on one integer, in the order of their values. */
final class AtomIndex {
    long[] values = new long[4];
    int[] atoms = new int[4];
    int size;
    /** The positions for each value, on average. */
    private double density;

    /** The first position whose value is at least the given one. */
    int firstFrom(long value) {
        if (size == 0 || value <= values[0]) {
            return 0;
        }
        long offset = value - values[0];
        if (offset < size && values[(int) offset] == value) {
            return (int) offset; // small domains soon have an atom for every value
        }
        if (value > values[size - 1]) {
            return size;
        }
        // Atoms lie about evenly, so interpolation comes close, and doubling steps then bracket the position.
        int low = (int) Math.min(size - 1, (double) (value - values[0]) * density);
        int high = low;
        for (int step = 1; values[low] >= value; step *= 2) {
            high = low;
            low = Math.max(0, low - step);
        }
        for (int step = 1; values[high] < value; step *= 2) {
            low = high;
            high = Math.min(size - 1, high + step);
        }
        while (high - low > 1) {
            int middle = (low + high) >>> 1;
            low = values[middle] < value ? middle : low;
            high = values[middle] < value ? high : middle;
        }
        return high;
    }

    void insert(int position, long value, int atom) {
        if (size == values.length) {
            values = Arrays.copyOf(values, 2 * size);
            atoms = Arrays.copyOf(atoms, 2 * size);
        }
        System.arraycopy(values, position, values, position + 1, size - position);
        System.arraycopy(atoms, position, atoms, position + 1, size - position);
        values[position] = value;
        atoms[position] = atom;
        size++;
        measure();
    }

    /** Drops the atoms that are not marked, and lists them. */
    void retain(BitSet kept, IntList dropped) {
        int count = 0;
        for (int position = 0; position < size; position++) {
            if (kept.get(atoms[position])) {
                values[count] = values[position];
                atoms[count++] = atoms[position];
            } else {
                dropped.add(atoms[position]);
            }
        }
        size = count;
        measure();
    }

    private void measure() {
        density = size < 2 ? 0 : (size - 1) / (double) (values[size - 1] - values[0]);
    }
}
