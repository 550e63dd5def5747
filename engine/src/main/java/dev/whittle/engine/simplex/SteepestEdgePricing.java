package dev.whittle.engine.simplex;

import java.util.Arrays;

/**
 * Chooses the leaving variable by dual steepest edge (Forrest and Goldfarb, 1992): the greatest violation of a bound,
 * relative to the norm of its row of the basis inverse. It lists the violated positions, so as not to scan them all.
 */
final class SteepestEdgePricing {
    static final int NONE = -1;

    private static final double LEAST_WEIGHT = 1e-4;

    private final WorkMeter work;
    double[] weights = new double[0];
    private double[] squaredViolations = new double[0];
    private boolean[] listed = new boolean[0];
    private int[] candidates = new int[0];
    private int candidateCount;

    SteepestEdgePricing(WorkMeter work) {
        this.work = work;
    }

    /** Gives a position, which may be new, the weight that it has in a basis of slacks. */
    void resetWeight(int position) {
        if (position == weights.length) {
            int capacity = 2 * position + 16;
            weights = Arrays.copyOf(weights, capacity);
            squaredViolations = Arrays.copyOf(squaredViolations, capacity);
            listed = Arrays.copyOf(listed, capacity);
            candidates = Arrays.copyOf(candidates, capacity);
        }
        weights[position] = 1;
    }

    void moveWeight(int from, int to) {
        weights[to] = weights[from];
    }

    void forgetViolations() {
        while (candidateCount > 0) {
            listed[candidates[--candidateCount]] = false;
        }
    }

    /** Notes by how much the variable at a position violates a bound, or 0. */
    void noteViolation(int position, double violation) {
        squaredViolations[position] = violation * violation;
        if (violation != 0 && !listed[position]) {
            listed[position] = true;
            candidates[candidateCount++] = position;
        }
    }

    /** The position that should leave, or {@link #NONE} if all bounds hold. */
    int choose() {
        int best = NONE;
        double bestMerit = 0;
        int kept = 0;
        for (int i = 0; i < candidateCount; i++) {
            int position = candidates[i];
            double violation = squaredViolations[position];
            if (violation == 0) {
                listed[position] = false;
                continue;
            }
            candidates[kept++] = position;
            if (best == NONE || violation > bestMerit * weights[position]) {
                best = position;
                bestMerit = violation / weights[position];
            }
        }
        work.spent += candidateCount;
        candidateCount = kept;
        return best;
    }

    /**
     * Updates the weights for a pivot.
     *
     * @param column the entering column, solved with the basis
     * @param products the leaving row of the inverse, solved with the basis
     */
    void update(int leaving, double leavingWeight, SparseVector column, SparseVector products) {
        double pivot = column.values[leaving];
        for (int i = 0; i < column.size; i++) {
            int position = column.places[i];
            double ratio = column.values[position] / pivot;
            double weight = weights[position] + ratio * (ratio * leavingWeight - 2 * products.values[position]);
            weights[position] = weight > LEAST_WEIGHT ? weight : LEAST_WEIGHT;
        }
        weights[leaving] = Math.max(LEAST_WEIGHT, leavingWeight / (pivot * pivot));
        work.spent += 2L * column.size;
    }
}
