package dev.whittle.engine.lp;

import dev.whittle.engine.branch.Guide;
import dev.whittle.engine.domain.AtomList;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.relax.Columns;
import dev.whittle.engine.simplex.LinearSolver;
import org.jspecify.annotations.Nullable;

/**
 * Branches on the relaxation's solution. Among the fractional columns it takes the one whose two branches are expected
 * to raise the bound most, going by their pseudo-costs. Those that are unknown are first measured by strong branching
 * (Linderoth and Savelsbergh, 1999). If no column is fractional it follows the solution, which the propagators then
 * complete or refute.
 */
final class PseudoCostBrancher {
    private static final int NONE = -1;

    /** Strong branching gets this part of the simplex's work, and tries so many columns at one node at most. */
    private static final double STRONG_SHARE = 0.4;

    private static final int MOST_TRIED = 10;
    private static final int PIVOTS_PER_TRIAL = 20;

    private static final double DISTRUST_GROWTH = 1.01;

    long work;

    private final Columns columns;
    private final ColumnBounds bounds;
    private final LinearSolver solver;
    private final int objective;
    private final PseudoCosts costs;
    private long strongWork;

    private int lastColumn = NONE;
    private boolean lastWasUp;
    private double lastDistance;
    private double lastObjective;
    /** The columns before this one are known to agree with the integral solution. */
    private int followed = NONE;

    /** Integral solutions that other constraints keep refuting are left to the search for ever more failures. */
    private double distrust;

    private long failuresToWait;

    PseudoCostBrancher(Columns columns, ColumnBounds bounds, LinearSolver solver, int objective) {
        this.columns = columns;
        this.bounds = bounds;
        this.solver = solver;
        this.objective = objective;
        costs = new PseudoCosts(columns.count());
    }

    /** Hears of the relaxation's value after the last branch. */
    void noteObjective(double value) {
        if (lastColumn != NONE) {
            costs.note(lastColumn, lastWasUp, lastDistance, value - lastObjective);
        }
        lastColumn = NONE;
        followed = NONE;
    }

    void noteFailure(double cutoff) {
        if (isFollowing()) {
            distrust = 1 + DISTRUST_GROWTH * distrust;
            failuresToWait = (long) distrust;
        }
        failuresToWait--;
        noteObjective(cutoff);
    }

    boolean isFollowing() {
        return followed != NONE;
    }

    /** Measures the unknown branches of the likeliest columns. The simplex must be at the point, and returns there. */
    void measure(double[] point, double value, double cutoff) {
        int tried = 0;
        while (objective != NONE
                && !isFollowing()
                && tried < MOST_TRIED
                && (double) strongWork <= STRONG_SHARE * (double) solver.work()) {
            int column = chooseFractional(point, true);
            if (column == NONE) {
                break;
            }
            if (tried++ == 0) {
                solver.saveBasis();
            }
            measure(column, true, point[column], value, cutoff);
            measure(column, false, point[column], value, cutoff);
        }
    }

    /** Adds a decision, or says that the solution suggests none. */
    boolean decide(State state, double[] point, double value, @Nullable Guide guide, AtomList decisions) {
        int column = followed == NONE ? chooseFractional(point, false) : NONE;
        if (column == NONE) {
            return failuresToWait <= 0 && follow(state, point, decisions);
        }
        long below = (long) Math.floor(point[column]);
        double fraction = point[column] - (double) below;
        int variable = columns.variable(column);
        boolean up = fraction > (columns.isBinary(column) ? 0.3 : 0.5);
        if (guide != null && guide.knows(variable)) {
            long target = guide.target(variable);
            up = columns.isIndicator(column) ? target == columns.value(column) : target > below;
        }
        if (columns.isIndicator(column)) {
            decisions.add(variable, up ? Relation.EQUAL : Relation.NOT_EQUAL, columns.value(column));
        } else {
            decisions.add(variable, up ? Relation.AT_LEAST : Relation.AT_MOST, up ? below + 1 : below);
        }
        lastColumn = column;
        lastWasUp = up;
        lastDistance = up ? 1 - fraction : fraction;
        lastObjective = value;
        return true;
    }

    private void measure(int column, boolean up, double at, double value, double cutoff) {
        if (costs.isKnown(column, up)) {
            return;
        }
        long workBefore = solver.work();
        double lower = (double) bounds.lower[column];
        double upper = (double) bounds.upper[column];
        double bound = up ? Math.ceil(at) : Math.floor(at);
        solver.setBounds(column, up ? bound : lower, up ? upper : bound);
        LinearSolver.Result result = LinearSolver.Result.UNFINISHED;
        for (int pivots = 0; pivots < PIVOTS_PER_TRIAL && result == LinearSolver.Result.UNFINISHED; pivots++) {
            result = solver.solve(0, cutoff);
        }
        double reached = result == LinearSolver.Result.INFEASIBLE ? cutoff : Math.min(cutoff, solver.objective());
        costs.note(column, up, Math.abs(bound - at), reached - value);
        solver.setBounds(column, lower, upper);
        solver.restoreBasis();
        strongWork += solver.work() - workBefore;
    }

    private int chooseFractional(double[] point, boolean unknownOnly) {
        int best = NONE;
        double bestScore = 0;
        for (int column = 0; column < point.length; column++) {
            double fraction = point[column] - Math.floor(point[column]);
            boolean isFractional = fraction > LpPropagator.TOLERANCE && fraction < 1 - LpPropagator.TOLERANCE;
            if (isFractional
                    && isOpen(column, point[column])
                    && !(unknownOnly && costs.isKnown(column, true) && costs.isKnown(column, false))) {
                double score = costs.score(column, fraction, bounds.upper[column] - bounds.lower[column]);
                if (score > bestScore) {
                    best = column;
                    bestScore = score;
                }
            }
        }
        work += 2L * point.length;
        return best;
    }

    private boolean follow(State state, double[] point, AtomList decisions) {
        for (followed = Math.max(0, followed); followed < point.length; followed++) {
            work += 2;
            long value = Math.round(point[followed]);
            if (!isOpen(followed, (double) value)) {
                continue;
            }
            int variable = columns.variable(followed);
            if (!columns.isIndicator(followed)) {
                decisions.add(variable, state.contains(variable, value) ? Relation.EQUAL : Relation.AT_MOST, value);
                return true;
            } else if (value == 1) {
                decisions.add(variable, Relation.EQUAL, columns.value(followed));
                return true;
            }
        }
        return false;
    }

    /** Whether a decision at this value would split the column's domain. It trusts the simplex in nothing. */
    private boolean isOpen(int column, double value) {
        return bounds.lower[column] < bounds.upper[column]
                && value >= (double) bounds.lower[column]
                && value <= (double) bounds.upper[column]
                && column != objective
                && columns.variable(column) != Columns.AUXILIARY;
    }
}
