package dev.whittle.engine.simplex;

import java.util.Arrays;

/** A sparse matrix as one line after another, be they rows or columns. It grows at its end. */
final class PackedMatrix {
    int lineCount;
    int entryCount;
    int[] starts = new int[16];
    int[] indices = new int[16];
    double[] values = new double[16];

    void clear() {
        lineCount = 0;
        entryCount = 0;
    }

    /** Adds an entry to the line that the next {@link #endLine} ends. */
    void add(int index, double value) {
        if (entryCount == indices.length) {
            reserve(2 * entryCount);
        }
        indices[entryCount] = index;
        values[entryCount++] = value;
    }

    void endLine() {
        if (lineCount + 2 > starts.length) {
            starts = Arrays.copyOf(starts, 2 * starts.length);
        }
        starts[++lineCount] = entryCount;
    }

    int length(int line) {
        return starts[line + 1] - starts[line];
    }

    /** Adds a multiple of a line to a vector. */
    void addTo(SparseVector vector, int line, double factor) {
        for (int at = starts[line], end = starts[line + 1]; at < end; at++) {
            vector.add(indices[at], factor * values[at]);
        }
    }

    double dot(int line, double[] dense) {
        double sum = 0;
        for (int at = starts[line], end = starts[line + 1]; at < end; at++) {
            sum += values[at] * dense[indices[at]];
        }
        return sum;
    }

    void renumber(int[] newIndices) {
        for (int at = 0; at < entryCount; at++) {
            indices[at] = newIndices[indices[at]];
        }
    }

    /** Becomes the transpose of a matrix whose indices lie below the given number. */
    void transpose(PackedMatrix source, int indexCount) {
        lineCount = indexCount;
        entryCount = source.entryCount;
        reserve(entryCount);
        if (starts.length < indexCount + 2) {
            starts = new int[2 * indexCount + 2];
        }
        Arrays.fill(starts, 0, indexCount + 2, 0);
        for (int at = 0; at < entryCount; at++) {
            starts[source.indices[at] + 2]++;
        }
        for (int line = 2; line <= indexCount; line++) {
            starts[line] += starts[line - 1];
        }
        for (int line = 0; line < source.lineCount; line++) {
            for (int at = source.starts[line], end = source.starts[line + 1]; at < end; at++) {
                int target = starts[source.indices[at] + 1]++;
                indices[target] = line;
                values[target] = source.values[at];
            }
        }
    }

    private void reserve(int entries) {
        if (indices.length < entries) {
            indices = Arrays.copyOf(indices, entries + entries / 4);
            values = Arrays.copyOf(values, indices.length);
        }
    }
}
