package dev.whittle.engine.simplex;

import java.util.Arrays;

/** The rows or the columns that an elimination has still to pivot on, in linked lists by their number of entries. */
final class ActiveLines {
    static final int NONE = -1;

    int[][] indices = new int[0][];
    double[][] values = new double[0][];
    int[] lengths = new int[0];

    private int[] firstOfLength = new int[1];
    private int[] next = new int[0];
    private int[] previous = new int[0];

    void reset(int size) {
        int known = lengths.length;
        if (known < size) {
            indices = Arrays.copyOf(indices, 2 * size);
            values = Arrays.copyOf(values, 2 * size);
            Arrays.fill(indices, known, 2 * size, new int[0]);
            Arrays.fill(values, known, 2 * size, new double[0]);
            lengths = new int[2 * size];
            next = new int[2 * size];
            previous = new int[2 * size];
            firstOfLength = new int[2 * size + 1];
        }
        Arrays.fill(lengths, 0, size, 0);
        Arrays.fill(firstOfLength, 0, size + 1, NONE);
    }

    int first(int length) {
        return firstOfLength[length];
    }

    int next(int line) {
        return next[line];
    }

    /** Lists a line under its length, which must not change until it is unlinked. */
    void link(int line) {
        int head = firstOfLength[lengths[line]];
        next[line] = head;
        previous[line] = NONE;
        if (head != NONE) {
            previous[head] = line;
        }
        firstOfLength[lengths[line]] = line;
    }

    void unlink(int line) {
        if (previous[line] == NONE) {
            firstOfLength[lengths[line]] = next[line];
        } else {
            next[previous[line]] = next[line];
        }
        if (next[line] != NONE) {
            previous[next[line]] = previous[line];
        }
    }

    void append(int line, int index, double value) {
        int length = lengths[line]++;
        if (length == indices[line].length) {
            indices[line] = Arrays.copyOf(indices[line], 2 * length + 4);
            values[line] = Arrays.copyOf(values[line], 2 * length + 4);
        }
        indices[line][length] = index;
        values[line][length] = value;
    }

    /** Where in the line an index lies, which it must have. */
    int find(int line, int index) {
        int[] listed = indices[line];
        int at = 0;
        while (listed[at] != index) {
            at++;
        }
        return at;
    }

    /** Takes an entry out, and returns its value. */
    double remove(int line, int index) {
        int at = find(line, index);
        int last = --lengths[line];
        double value = values[line][at];
        indices[line][at] = indices[line][last];
        values[line][at] = values[line][last];
        return value;
    }

    double largest(int line) {
        double largest = 0;
        for (int at = 0; at < lengths[line]; at++) {
            double magnitude = Math.abs(values[line][at]);
            largest = magnitude > largest ? magnitude : largest;
        }
        return largest;
    }
}
