package dev.whittle.engine.lp;

import dev.whittle.engine.branch.Guide;
import dev.whittle.engine.domain.AtomList;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.relax.Columns;
import org.jspecify.annotations.Nullable;

/**
 * Branches on the relaxation's solution. Among the fractional columns it takes the one whose two branches are expected
 * to raise the bound most, going by what earlier branches on it did (pseudo-costs; Bénichou et al., 1971). If none is
 * fractional it follows the solution, which the propagators then complete or refute.
 */
final class PseudoCostBrancher {
    private static final int NONE = -1;
    private static final double LEAST_GAIN = 1e-6;

    long work;

    private final Columns columns;
    private final ColumnBounds bounds;
    private final int objective;
    /** For each column, down and then up: the gains for one unit of change, and how many were added. */
    private final double[] gains;

    private final int[] counts;
    private double allGains = 1;
    private int allCounts = 1;

    private int lastBranch = NONE;
    private double lastDistance;
    private double lastObjective;
    /** The columns before this one are known to agree with the integral solution. */
    private int followed = NONE;

    PseudoCostBrancher(Columns columns, ColumnBounds bounds, int objective) {
        this.columns = columns;
        this.bounds = bounds;
        this.objective = objective;
        gains = new double[2 * columns.count()];
        counts = new int[gains.length];
    }

    /** Hears of the relaxation's value after the last branch, or of the cutoff if it has failed. */
    void noteObjective(double value) {
        if (lastBranch != NONE && Double.isFinite(value)) {
            double gain = Math.max(0, value - lastObjective) / lastDistance;
            gains[lastBranch] += gain;
            counts[lastBranch]++;
            allGains += gain;
            allCounts++;
        }
        forget();
    }

    /** Hears that the solution that it branched on is gone. */
    void forget() {
        lastBranch = NONE;
        followed = NONE;
    }

    boolean isFollowing() {
        return followed != NONE;
    }

    /** Adds a decision, or says that the solution suggests none. */
    boolean decide(State state, double[] point, double value, @Nullable Guide guide, AtomList decisions) {
        int column = followed == NONE ? chooseFractional(point) : NONE;
        if (column == NONE) {
            return follow(state, point, decisions);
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
        lastBranch = 2 * column + (up ? 1 : 0);
        lastDistance = up ? 1 - fraction : fraction;
        lastObjective = value;
        return true;
    }

    private int chooseFractional(double[] point) {
        int best = NONE;
        double bestScore = 0;
        for (int column = 0; column < point.length; column++) {
            double fraction = point[column] - Math.floor(point[column]);
            boolean isFractional = fraction > LpPropagator.TOLERANCE && fraction < 1 - LpPropagator.TOLERANCE;
            if (isFractional && isOpen(column, point[column])) {
                double score = Math.max(LEAST_GAIN, fraction * estimate(2 * column))
                        * Math.max(LEAST_GAIN, (1 - fraction) * estimate(2 * column + 1));
                if (score > bestScore) {
                    best = column;
                    bestScore = score;
                }
            }
        }
        work += 2L * point.length;
        return best;
    }

    /** A branch that was never taken is judged by its sibling, or by all others, less so on a wide column. */
    private double estimate(int branch) {
        int known = counts[branch] > 0 ? branch : branch ^ 1;
        int column = branch >> 1;
        double prior = allGains / allCounts / Math.sqrt((double) (bounds.upper[column] - bounds.lower[column]));
        return (gains[known] + prior) / (counts[known] + 1);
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
