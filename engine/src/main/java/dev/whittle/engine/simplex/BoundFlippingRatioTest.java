package dev.whittle.engine.simplex;

/**
 * Chooses the entering variable. It passes breakpoints for as long as flipping their variables to the other bound
 * still leaves the row violated, and among nearly equal ratios takes the largest pivot, after Harris (Koberstein, 2005).
 */
final class BoundFlippingRatioTest {
    static final int NONE = -1;

    private static final double SMALLEST_PIVOT = 1e-9;
    /** A pivot this much smaller than one that was passed is not worth the longer step. */
    private static final double POOR_PIVOT = 1e-4;

    /** The variables to flip are the first {@link #flipCount} of these. */
    int[] passed = new int[0];

    int flipCount;

    private final ScaledProgram program;
    private final BasicSolution solution;
    private final WorkMeter work;
    /** A binary heap of the breakpoints, least ratio first. */
    private int[] variables = new int[0];

    private double[] ratios = new double[0];
    private int size;

    BoundFlippingRatioTest(ScaledProgram program, BasicSolution solution, WorkMeter work) {
        this.program = program;
        this.solution = solution;
        this.work = work;
    }

    /** The entering variable for a row of the tableau, or {@link #NONE} if nothing can mend its violation. */
    int choose(SparseVector row, double violation) {
        collect(row, Math.signum(violation));
        double slope = Math.abs(violation);
        int passedCount = 0;
        int chosen = NONE;
        double largestPivot = 0;
        while (size > 0) {
            int groupStart = passedCount;
            int best = NONE;
            double bestPivot = 0;
            double limit = Double.POSITIVE_INFINITY;
            do {
                int variable = variables[0];
                double pivot = Math.abs(row.values[variable]);
                limit = Math.min(limit, ratios[0] + BasicSolution.DUAL_TOLERANCE / pivot);
                slope -= pivot * (program.upper[variable] - program.lower[variable]);
                if (pivot > bestPivot) {
                    best = variable;
                    bestPivot = pivot;
                }
                passed[passedCount++] = variable;
                removeFirst();
            } while (size > 0 && ratios[0] <= limit);
            largestPivot = Math.max(largestPivot, bestPivot);
            if (bestPivot >= POOR_PIVOT * largestPivot) {
                chosen = best;
                flipCount = groupStart;
            }
            if (slope <= BasicSolution.PRIMAL_TOLERANCE) {
                return chosen;
            }
        }
        return NONE;
    }

    private void collect(SparseVector row, double sign) {
        if (variables.length < row.size) {
            variables = new int[2 * row.size];
            ratios = new double[variables.length];
            passed = new int[variables.length];
        }
        size = 0;
        // No step goes beyond a variable that cannot flip, so later breakpoints need not be sorted.
        double farthest = Double.POSITIVE_INFINITY;
        for (int i = 0; i < row.size; i++) {
            int variable = row.places[i];
            int direction = solution.directions[variable];
            double pivot = sign * direction * row.values[variable];
            if (pivot > SMALLEST_PIVOT) {
                double cost = direction * solution.reducedCosts[variable];
                double ratio = cost > 0 ? cost / pivot : 0;
                if (ratio <= farthest) {
                    variables[size] = variable;
                    ratios[size++] = ratio;
                    if (Double.isInfinite(program.upper[variable] - program.lower[variable])) {
                        farthest = Math.min(farthest, ratio + BasicSolution.DUAL_TOLERANCE / pivot);
                    }
                }
            }
        }
        for (int place = size / 2 - 1; place >= 0; place--) {
            sink(place, variables[place], ratios[place]);
        }
        work.spent += 2L * row.size + 4L * size;
    }

    private void removeFirst() {
        size--;
        sink(0, variables[size], ratios[size]);
        work.spent += 12;
    }

    private void sink(int from, int variable, double ratio) {
        int place = from;
        for (int child = 2 * place + 1; child < size; child = 2 * place + 1) {
            int lesser = child + 1 < size && ratios[child + 1] < ratios[child] ? child + 1 : child;
            if (ratios[lesser] >= ratio) {
                break;
            }
            variables[place] = variables[lesser];
            ratios[place] = ratios[lesser];
            place = lesser;
        }
        variables[place] = variable;
        ratios[place] = ratio;
    }
}
