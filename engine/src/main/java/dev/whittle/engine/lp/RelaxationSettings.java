package dev.whittle.engine.lp;

import dev.whittle.engine.relax.RelaxationLevel;
import dev.whittle.engine.simplex.DualSimplex;
import dev.whittle.engine.simplex.LinearSolver;
import dev.whittle.engine.simplex.SparseRow;
import java.util.List;
import java.util.function.BiFunction;

/**
 * How a search uses a linear relaxation.
 *
 * @param branchingShare the part of the search in which the relaxation chooses the decisions
 * @param followsIncumbent whether those decisions lead towards the best solution first
 * @param solvers makes a solver from the costs and some typical rows
 */
public record RelaxationSettings(
        RelaxationLevel level,
        double branchingShare,
        boolean followsIncumbent,
        BiFunction<double[], List<SparseRow>, LinearSolver> solvers) {

    public RelaxationSettings(RelaxationLevel level, double branchingShare, boolean followsIncumbent) {
        this(level, branchingShare, followsIncumbent, new SimplexFactory());
    }

    /** A class, since every solve makes these settings, and the first lambda that captures nothing costs some 8 ms. */
    private static final class SimplexFactory implements BiFunction<double[], List<SparseRow>, LinearSolver> {
        @Override
        public LinearSolver apply(double[] costs, List<SparseRow> rows) {
            return new DualSimplex(costs, rows);
        }
    }
}
