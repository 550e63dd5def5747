package dev.whittle.engine.learn;

import dev.whittle.engine.domain.IntList;
import java.util.Arrays;
import java.util.BitSet;

/** The atoms of one kind on one integer, in the order of their values. */
final class AtomIndex {
    long[] values = new long[4];
    int[] atoms = new int[4];
    int size;

    /** The first position whose value is at least the given one. */
    int firstFrom(long value) {
        if (size == 0 || value <= values[0]) {
            return 0;
        }
        long guess = value - values[0];
        if (guess < size && values[(int) guess] == value) {
            return (int) guess; // small domains soon have an atom for every value
        }
        int found = Arrays.binarySearch(values, 0, size, value);
        return found < 0 ? ~found : found;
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
    }
}
