package dev.whittle.engine.local;

import dev.whittle.engine.model.Constraint;
import java.util.Arrays;

/** Measures of how far some global constraints are from holding. Each is 0 exactly if its constraint holds. */
final class ViolationMeasures {
    private ViolationMeasures() {}

    /** 1 if the constraint's own checker rejects the values. It serves every constraint that has no better measure. */
    static final class CheckerVerdict extends Invariant {
        private final Constraint constraint;
        private final int[] variables;
        private final long[] assignment;

        /** The inputs are the nodes of the variables. The assignment is scratch space for all of the model's. */
        CheckerVerdict(Constraint constraint, int[] variables, int[] inputs, long[] assignment) {
            super(inputs);
            this.constraint = constraint;
            this.variables = variables;
            this.assignment = assignment;
        }

        @Override
        long evaluate(long[] values) {
            for (int i = 0; i < inputs.length; i++) {
                assignment[variables[i]] = values[inputs[i]];
            }
            return constraint.isSatisfiedBy(assignment) ? 0 : 1;
        }

        /** Checkers are written to be plain, and most allocate. */
        @Override
        int cost() {
            return 30 + 8 * inputs.length;
        }
    }

    /** The Hamming distance to the nearest row of a table. */
    static final class TableDistance extends Invariant {
        private final long[] rows;

        TableDistance(int[] inputs, long[] rows) {
            super(inputs);
            this.rows = rows;
        }

        @Override
        long evaluate(long[] values) {
            int least = inputs.length;
            for (int row = 0; row < rows.length && least > 0; row += inputs.length) {
                least = distance(values, row, least);
            }
            return least;
        }

        @Override
        int cost() {
            return 3 * (rows.length / inputs.length);
        }

        @Override
        void steer(long[] values, long target, Steering steering) {
            int least = (int) evaluate(values);
            int row = steering.below(rows.length / inputs.length) * inputs.length;
            while (distance(values, row, least + 1) > least) {
                row = (row + inputs.length) % rows.length;
            }
            int column = steering.below(inputs.length);
            while (least > 0 && values[inputs[column]] == rows[row + column]) {
                column = (column + 1) % inputs.length;
            }
            steering.to(inputs[column], rows[row + column]);
        }

        /** The distance to a row, or the limit if that is less. */
        private int distance(long[] values, int row, int limit) {
            int distance = 0;
            for (int column = 0; column < inputs.length && distance < limit; column++) {
                distance += values[inputs[column]] == rows[row + column] ? 0 : 1;
            }
            return distance;
        }
    }

    /** The number of cycles beyond the first, and of paths that run into another, in a graph of successors. */
    static final class ExtraTours extends Invariant {
        private final long firstNode;
        private final boolean allowsLoops;
        private final boolean[] seen;

        ExtraTours(int[] successors, long firstNode, boolean allowsLoops) {
            super(successors);
            this.firstNode = firstNode;
            this.allowsLoops = allowsLoops;
            seen = new boolean[successors.length];
        }

        @Override
        long evaluate(long[] values) {
            Arrays.fill(seen, false);
            int tours = 0;
            for (int start = 0; start < inputs.length; start++) {
                if (!seen[start] && !(allowsLoops && values[inputs[start]] - firstNode == start)) {
                    tours++;
                    for (int node = start; !seen[node]; node = (int) (values[inputs[node]] - firstNode)) {
                        seen[node] = true;
                    }
                }
            }
            return Math.max(0, tours - 1);
        }

        @Override
        int cost() {
            return 3 * inputs.length;
        }
    }

    /** 1 if the first half of the inputs comes after the second in lexicographic order. */
    static final class LexInversion extends Invariant {
        private final int length;
        private final boolean allowsTie;

        LexInversion(int[] inputs, boolean allowsTie) {
            super(inputs);
            length = inputs.length / 2;
            this.allowsTie = allowsTie;
        }

        @Override
        long evaluate(long[] values) {
            int at = firstDifference(values);
            return (at == length ? allowsTie : values[inputs[at]] < values[inputs[length + at]]) ? 0 : 1;
        }

        @Override
        int cost() {
            return length;
        }

        @Override
        void steer(long[] values, long target, Steering steering) {
            int last = Math.min(length - 1, firstDifference(values));
            int at = steering.below(2) == 0 ? last : steering.below(last + 1);
            int gap = steering.below(2) == 0 && at == last ? 0 : 1;
            if (steering.below(2) == 0) {
                steering.to(inputs[at], values[inputs[length + at]] - gap);
            } else {
                steering.to(inputs[length + at], values[inputs[at]] + gap);
            }
        }

        private int firstDifference(long[] values) {
            int at = 0;
            while (at < length && values[inputs[at]] == values[inputs[length + at]]) {
                at++;
            }
            return at;
        }
    }
}
