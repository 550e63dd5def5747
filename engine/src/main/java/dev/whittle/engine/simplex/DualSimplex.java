package dev.whittle.engine.simplex;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The revised dual simplex method for bounded variables, after Koberstein (2005). A change of bounds or a new row
 * leaves its basis dual feasible, so a solve goes on from the last one and mostly takes a few pivots.
 */
public final class DualSimplex implements LinearSolver {
    /** The pivot is computed twice, from its row and from its column. Beyond this difference the factors are stale. */
    private static final double PIVOT_DISAGREEMENT = 1e-7;

    private static final double HOPELESS_DISAGREEMENT = 1e-2;

    private final WorkMeter work = new WorkMeter();
    private final ScaledProgram program;
    private final BasicSolution solution;
    private final BoundFlippingRatioTest ratioTest;
    private final SparseVector inverseRow = new SparseVector();
    private final SparseVector tableauRow = new SparseVector();
    private final SparseVector column = new SparseVector();
    private final SparseVector scratch = new SparseVector();
    private BasicSolution.@Nullable Saved saved;
    private double farkasSign;
    private long iterations;

    /**
     * A program without rows, whose columns are all fixed at 0.
     *
     * @param typicalRows rows like those that will be added, from which the columns are scaled
     */
    public DualSimplex(double[] costs, List<SparseRow> typicalRows) {
        program = new ScaledProgram(costs, typicalRows);
        solution = new BasicSolution(program, work);
        ratioTest = new BoundFlippingRatioTest(program, solution, work);
    }

    @Override
    public void addRow(SparseRow row) {
        if (Double.isInfinite(row.lower()) && Double.isInfinite(row.upper())) {
            throw new IllegalArgumentException("a row needs a finite side");
        }
        saved = null;
        program.addRow(row);
        solution.noteRowAdded();
        work.spent += 4L * row.columns().length;
    }

    @Override
    public void removeRows(BitSet rows) {
        if (!rows.stream().allMatch(this::isLoose)) {
            throw new IllegalArgumentException("the basis rests on a row that is to be removed");
        }
        saved = null;
        solution.removeSlacks(rows);
        program.removeRows(rows);
        work.spent += program.rows.entryCount;
    }

    @Override
    public void setBounds(int index, double lower, double upper) {
        program.lower[index] = lower / program.columnFactors[index];
        program.upper[index] = upper / program.columnFactors[index];
        solution.noteBoundsChanged(index);
    }

    @Override
    public Result solve(long workAllowed, double cutoff) {
        long start = work.spent;
        for (boolean first = true; ; first = false) {
            solution.settle();
            if (!Double.isFinite(solution.objective)) {
                solution.restartFromSlacks();
            }
            int leaving = solution.pricing.choose();
            if (leaving == SteepestEdgePricing.NONE) {
                return Result.OPTIMAL;
            } else if (objective() > cutoff) {
                return Result.CUT_OFF;
            } else if (!first && work.spent - start >= workAllowed) {
                return Result.UNFINISHED;
            } else if (!iterate(leaving)) {
                return Result.INFEASIBLE;
            }
        }
    }

    @Override
    public void saveBasis() {
        saved = solution.save();
    }

    @Override
    public void restoreBasis() {
        solution.restore(Objects.requireNonNull(saved, "no basis is saved for these rows"));
    }

    @Override
    public double value(int index) {
        return solution.values[index] * program.columnFactors[index];
    }

    @Override
    public double objective() {
        return solution.objective / program.costFactor;
    }

    @Override
    public boolean isBasic(int index) {
        return solution.positions[index] != BasicSolution.NONBASIC;
    }

    @Override
    public boolean isLoose(int row) {
        return isBasic(program.columnCount + row);
    }

    @Override
    public void dualMultipliers(double[] multipliers) {
        solution.computeDuals(scratch, false);
        unscale(scratch, -1 / program.costFactor, multipliers);
    }

    @Override
    public void farkasMultipliers(double[] multipliers) {
        unscale(inverseRow, farkasSign, multipliers);
    }

    @Override
    public void tableauMultipliers(int index, double[] multipliers) {
        scratch.reset(program.rowCount());
        scratch.add(solution.positions[index], 1);
        solution.factors.solveTransposed(scratch, false);
        unscale(scratch, program.columnFactors[index], multipliers);
    }

    @Override
    public long work() {
        return work.spent;
    }

    @Override
    public long iterations() {
        return iterations;
    }

    /** Pivots the variable at a position out, or renews the factors. Returns false if its row cannot be satisfied. */
    private boolean iterate(int position) {
        computeTableauRow(position);
        double violation = solution.violation(position);
        int entering = ratioTest.choose(tableauRow, violation);
        if (entering == BoundFlippingRatioTest.NONE) {
            farkasSign = -Math.signum(violation);
            return false;
        }
        column.reset(program.rowCount());
        program.addColumnTo(column, entering, 1);
        solution.factors.solve(column, true);
        double disagreement = Math.abs(column.values[position] / tableauRow.values[entering] - 1);
        if (disagreement <= (solution.factors.isFresh() ? HOPELESS_DISAGREEMENT : PIVOT_DISAGREEMENT)) {
            pivot(position, violation > 0, entering);
        } else if (solution.factors.isFresh()) {
            solution.restartFromSlacks();
        } else {
            solution.recompute();
        }
        return true;
    }

    private void computeTableauRow(int position) {
        inverseRow.reset(program.rowCount());
        inverseRow.add(position, 1);
        solution.factors.solveTransposed(inverseRow, true);
        tableauRow.reset(program.variableCount());
        for (int i = 0; i < inverseRow.size; i++) {
            int row = inverseRow.places[i];
            program.rows.addTo(tableauRow, row, inverseRow.values[row]);
            tableauRow.add(program.columnCount + row, inverseRow.values[row]);
            work.spent += 4 + program.rows.length(row);
        }
    }

    private void pivot(int position, boolean toUpper, int entering) {
        double[] reducedCosts = solution.reducedCosts;
        // A reduced cost just on the wrong side counts as 0, since a step backwards could cycle.
        boolean degenerate = solution.directions[entering] * reducedCosts[entering] <= 0;
        double step = degenerate ? 0 : reducedCosts[entering] / tableauRow.values[entering];
        for (int i = 0; i < tableauRow.size; i++) {
            int variable = tableauRow.places[i];
            reducedCosts[variable] -= step * tableauRow.values[variable];
        }
        reducedCosts[solution.variableAt[position]] = -step;
        work.spent += 40 + 2L * tableauRow.size;
        for (int i = 0; i < ratioTest.flipCount; i++) {
            solution.flip(ratioTest.passed[i]);
        }
        solution.rebalance();
        scratch.copyFrom(inverseRow, program.rowCount());
        solution.factors.solve(scratch, false);
        solution.pricing.update(position, inverseRow.squaredNorm(), column, scratch);
        solution.exchange(position, toUpper, entering, column);
        iterations++;
    }

    private void unscale(SparseVector byRow, double factor, double[] multipliers) {
        Arrays.fill(multipliers, 0, program.rowCount(), 0);
        for (int i = 0; i < byRow.size; i++) {
            int row = byRow.places[i];
            multipliers[row] = factor * byRow.values[row] * program.rowFactors[row];
        }
    }
}
