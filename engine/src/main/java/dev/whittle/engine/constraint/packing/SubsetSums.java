package dev.whittle.engine.constraint.packing;

/**
 * Shaw's linear test that no subset of some weights adds up to a value in a range. It looks for neighbouring subsets,
 * the {@code k} heaviest with some of the lightest below the range and {@code k + 1} others above it, between whose sums
 * no other lies. It may overlook a gap, but never reports a false one.
 */
final class SubsetSums {
    /** Leaves no weight out. */
    static final int NONE = Integer.MAX_VALUE;

    private final long[] weights;
    private int size;
    private long total;
    private long below;
    private long above;

    SubsetSums(int capacity) {
        weights = new long[capacity];
    }

    void clear() {
        size = 0;
        total = 0;
    }

    /** Adds a positive weight that is no heavier than the last. */
    void add(long weight) {
        weights[size++] = weight;
        total += weight;
    }

    int size() {
        return size;
    }

    long total() {
        return total;
    }

    /** After a gap was found, the sum just below it. */
    long below() {
        return below;
    }

    /** After a gap was found, the sum just above it. */
    long above() {
        return above;
    }

    /** Whether {@code least..most} lies in a gap between two sums of the weights other than the one left out. */
    boolean misses(long least, long most, int leftOut) {
        if (least <= 0
                || most >= (leftOut == NONE ? total : total - weights[leftOut])
                || most - least + 1 >= weights[0]) {
            return false;
        }
        int lightest = leftOut == NONE ? size - 1 : size - 2;
        int lightCount = 0;
        long light = 0;
        for (; light + weight(lightest - lightCount, leftOut) < least; lightCount++) {
            light += weight(lightest - lightCount, leftOut);
        }
        long heavy = 0;
        long middle = weight(lightest - lightCount, leftOut);
        for (int heavyCount = 1; middle <= most; heavyCount++) {
            heavy += weight(heavyCount - 1, leftOut);
            if (heavy >= least) {
                return false;
            }
            lightCount--;
            middle += weight(lightest - lightCount, leftOut);
            light -= weight(lightest - lightCount, leftOut);
            while (heavy + light >= least) {
                lightCount--;
                light -= weight(lightest - lightCount, leftOut);
                middle += weight(lightest - lightCount, leftOut)
                        - weight(lightest - lightCount - heavyCount - 1, leftOut);
            }
        }
        below = heavy + light;
        above = middle;
        return true;
    }

    long weight(int index, int leftOut) {
        return weights[index < leftOut ? index : index + 1];
    }
}
