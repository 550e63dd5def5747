package dev.whittle.engine.simplex;

/** A dense array of values, with a list of the places that may be nonzero. */
final class SparseVector {
    /** Stands for a sum that has cancelled, so that its place is not listed twice. */
    private static final double LISTED_ZERO = 1e-100;

    double[] values = new double[0];
    int[] places = new int[0];
    int size;

    /** Empties the vector, and makes room for the given dimension. */
    void reset(int dimension) {
        for (int i = 0; i < size; i++) {
            values[places[i]] = 0;
        }
        size = 0;
        if (values.length < dimension) {
            values = new double[dimension + dimension / 2];
            places = new int[values.length];
        }
    }

    void add(int place, double amount) {
        double old = values[place];
        if (old == 0) {
            places[size++] = place;
        }
        double sum = old + amount;
        values[place] = sum == 0 ? LISTED_ZERO : sum;
    }

    void copyFrom(SparseVector other, int dimension) {
        reset(dimension);
        for (int i = 0; i < other.size; i++) {
            add(other.places[i], other.values[other.places[i]]);
        }
    }

    double squaredNorm() {
        double sum = 0;
        for (int i = 0; i < size; i++) {
            sum += values[places[i]] * values[places[i]];
        }
        return sum;
    }
}
