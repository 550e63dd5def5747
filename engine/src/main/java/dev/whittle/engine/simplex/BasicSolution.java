package dev.whittle.engine.simplex;

import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;

/**
 * A basis with its values and reduced costs, which is always dual feasible. Every column has two bounds, so one of
 * them always suits its reduced cost, and no first phase is needed. Costs are perturbed against stalling.
 */
final class BasicSolution {
    static final int NONBASIC = -1;
    static final double PRIMAL_TOLERANCE = 1e-7;
    static final double DUAL_TOLERANCE = 1e-9;

    private static final double PERTURBATION = 2e-7;

    /** A basis, with the values that say at which bounds the other variables are, and its weights for pricing. */
    record Saved(int[] variableAt, double[] values, double[] weights) {}

    final BasisFactors factors;
    final SteepestEdgePricing pricing;

    int[] variableAt = new int[0];
    int[] positions;
    double[] values;
    double[] reducedCosts;
    /** For a nonbasic variable, 1 if it can rise, -1 if it can fall and 0 if it is fixed. For a basic one, 0. */
    byte[] directions;
    /** The cost of the values, without the perturbation. */
    double objective;

    private final ScaledProgram program;
    private final WorkMeter work;
    private final double[] perturbedCosts;
    private final PackedMatrix basisColumns = new PackedMatrix();
    private final SparseVector scratch = new SparseVector();
    /** What the moves of nonbasic variables have added to each row, and the basic ones have yet to make up for. */
    private final SparseVector imbalance = new SparseVector();

    private boolean stale = true;
    private long recomputeWork;

    BasicSolution(ScaledProgram program, WorkMeter work) {
        this.program = program;
        this.work = work;
        factors = new BasisFactors(work);
        pricing = new SteepestEdgePricing(work);
        int count = program.columnCount;
        positions = new int[count];
        Arrays.fill(positions, NONBASIC);
        values = new double[count];
        reducedCosts = new double[count];
        directions = new byte[count];
        perturbedCosts = new double[count];
        SplittableRandom random = new SplittableRandom(count);
        for (int column = 0; column < count; column++) {
            double cost = program.costs[column];
            double shift = PERTURBATION * (Math.abs(cost) + 1) * (1 + random.nextDouble());
            perturbedCosts[column] = cost < 0 ? cost - shift : cost + shift;
        }
    }

    /** Makes the slack of the program's newest row basic. */
    void noteRowAdded() {
        int position = program.rowCount() - 1;
        if (position == variableAt.length) {
            variableAt = Arrays.copyOf(variableAt, 2 * position + 16);
            int capacity = program.columnCount + variableAt.length;
            positions = Arrays.copyOf(positions, capacity);
            values = Arrays.copyOf(values, capacity);
            reducedCosts = Arrays.copyOf(reducedCosts, capacity);
            directions = Arrays.copyOf(directions, capacity);
        }
        makeBasic(program.columnCount + position, position);
        pricing.resetWeight(position);
        stale = true;
    }

    /** Drops basic slacks, before the program drops their rows. */
    void removeSlacks(BitSet rows) {
        int first = program.columnCount;
        int[] renumbered = new int[program.rowCount()];
        for (int row = 0, kept = 0; row < renumbered.length; row++) {
            if (!rows.get(row)) {
                renumbered[row] = first + kept++;
                positions[renumbered[row]] = positions[first + row];
                values[renumbered[row]] = values[first + row];
            }
        }
        for (int position = 0, kept = 0; position < renumbered.length; position++) {
            int variable = variableAt[position];
            if (variable < first || !rows.get(variable - first)) {
                pricing.moveWeight(position, kept);
                makeBasic(variable < first ? variable : renumbered[variable - first], kept++);
            }
        }
        stale = true;
    }

    void noteBoundsChanged(int variable) {
        if (stale) {
            return;
        }
        if (positions[variable] == NONBASIC) {
            moveTo(variable, chooseBound(variable));
        } else {
            judge(positions[variable]);
        }
    }

    /** Brings the factors and the basic values up to date with all changes. */
    void settle() {
        if (stale || factors.isWorn(recomputeWork)) {
            recompute();
        } else {
            rebalance();
        }
    }

    /** Moves a nonbasic variable to its other bound. The basic ones follow at the next {@link #rebalance}. */
    void flip(int variable) {
        double bound = directions[variable] > 0 ? program.upper[variable] : program.lower[variable];
        directions[variable] = (byte) -directions[variable];
        moveTo(variable, bound);
    }

    void rebalance() {
        if (imbalance.size > 0) {
            factors.solve(imbalance, false);
            subtractFromBasic(imbalance, 1);
            imbalance.reset(program.rowCount());
        }
    }

    /** By how much the variable at a position lies above its upper bound, or, if negative, below its lower one. */
    double violation(int position) {
        int variable = variableAt[position];
        double above = values[variable] - program.upper[variable];
        double below = values[variable] - program.lower[variable];
        return above > PRIMAL_TOLERANCE ? above : below < -PRIMAL_TOLERANCE ? below : 0;
    }

    /** Moves the entering variable until the one at the position reaches its bound, and exchanges the two. */
    void exchange(int position, boolean toUpper, int entering, SparseVector column) {
        int leaving = variableAt[position];
        double bound = toUpper ? program.upper[leaving] : program.lower[leaving];
        double step = (values[leaving] - bound) / column.values[position];
        subtractFromBasic(column, step);
        values[entering] += step;
        objective += step * program.cost(entering);
        values[leaving] = bound;
        positions[leaving] = NONBASIC;
        directions[leaving] = (byte) (program.lower[leaving] == program.upper[leaving] ? 0 : toUpper ? -1 : 1);
        makeBasic(entering, position);
        judge(position);
        factors.update(position, column.values[position]);
    }

    /** Gives the dual value of each row under the true costs, or the perturbed ones. */
    void computeDuals(SparseVector duals, boolean perturbed) {
        double[] costs = perturbed ? perturbedCosts : program.costs;
        duals.reset(program.rowCount());
        for (int position = 0; position < program.rowCount(); position++) {
            int variable = variableAt[position];
            if (variable < costs.length && costs[variable] != 0) {
                duals.add(position, costs[variable]);
            }
        }
        work.spent += program.rowCount();
        factors.solveTransposed(duals, false);
    }

    /** Factorises the basis, and computes everything from that, which sheds the errors of the updates. */
    void recompute() {
        long workBefore = work.spent;
        program.refreshColumns();
        while (!factorise()) {
            replaceDependentColumns();
        }
        stale = false;
        computeDuals(scratch, true);
        imbalance.reset(program.rowCount());
        objective = 0;
        for (int variable = 0; variable < program.variableCount(); variable++) {
            if (positions[variable] == NONBASIC) {
                reducedCosts[variable] = variable < program.columnCount
                        ? perturbedCosts[variable] - program.columns.dot(variable, scratch.values)
                        : -scratch.values[variable - program.columnCount];
                double bound = chooseBound(variable);
                values[variable] = 0;
                moveTo(variable, bound);
            } else {
                values[variable] = 0;
            }
        }
        rebalance();
        pricing.forgetViolations();
        for (int position = 0; position < program.rowCount(); position++) {
            judge(position);
        }
        work.spent += 3L * program.rows.entryCount + 6L * program.variableCount();
        recomputeWork = work.spent - workBefore;
    }

    Saved save() {
        work.spent += program.variableCount();
        return new Saved(variableAt.clone(), values.clone(), pricing.weights.clone());
    }

    void restore(Saved saved) {
        Arrays.fill(positions, NONBASIC);
        for (int position = 0; position < program.rowCount(); position++) {
            makeBasic(saved.variableAt()[position], position);
        }
        System.arraycopy(saved.values(), 0, values, 0, program.variableCount());
        System.arraycopy(saved.weights(), 0, pricing.weights, 0, program.rowCount());
        recompute();
    }

    /** Gives up a basis that has gone numerically wrong, for that of the slacks. */
    void restartFromSlacks() {
        Arrays.fill(positions, NONBASIC);
        Arrays.fill(values, 0);
        for (int row = 0; row < program.rowCount(); row++) {
            makeBasic(program.columnCount + row, row);
            pricing.resetWeight(row);
        }
        recompute();
    }

    private boolean factorise() {
        PackedMatrix columns = program.columns;
        basisColumns.clear();
        for (int position = 0; position < program.rowCount(); position++) {
            int variable = variableAt[position];
            if (variable >= program.columnCount) {
                basisColumns.add(variable - program.columnCount, 1);
            } else {
                for (int at = columns.starts[variable]; at < columns.starts[variable + 1]; at++) {
                    basisColumns.add(columns.indices[at], columns.values[at]);
                }
            }
            basisColumns.endLine();
        }
        return factors.factorise(basisColumns);
    }

    private void replaceDependentColumns() {
        int row = 0;
        for (int position = 0; position < program.rowCount(); position++) {
            if (factors.isDependent(position)) {
                while (!factors.isUncovered(row)) {
                    row++;
                }
                positions[variableAt[position]] = NONBASIC;
                makeBasic(program.columnCount + row++, position);
                pricing.resetWeight(position);
            }
        }
    }

    /** Sets the direction of a nonbasic variable to suit its reduced cost, and returns the bound that it belongs at. */
    private double chooseBound(int variable) {
        double lower = program.lower[variable];
        double upper = program.upper[variable];
        double cost = reducedCosts[variable];
        boolean atUpper =
                Math.abs(cost) > DUAL_TOLERANCE ? cost < 0 : upper - values[variable] < values[variable] - lower;
        if (Double.isInfinite(atUpper ? upper : lower)) {
            atUpper = !atUpper;
            reducedCosts[variable] = 0; // only rounding gets a slack here, and this shifts its cost
        }
        directions[variable] = (byte) (lower == upper ? 0 : atUpper ? -1 : 1);
        return atUpper ? upper : lower;
    }

    private void moveTo(int variable, double value) {
        double change = value - values[variable];
        if (change != 0) {
            values[variable] = value;
            objective += change * program.cost(variable);
            work.spent += 2 + program.addColumnTo(imbalance, variable, change);
        }
    }

    private void subtractFromBasic(SparseVector column, double factor) {
        for (int i = 0; i < column.size; i++) {
            int position = column.places[i];
            double change = factor * column.values[position];
            values[variableAt[position]] -= change;
            objective -= change * program.cost(variableAt[position]);
            judge(position);
        }
        work.spent += 4L * column.size;
    }

    private void makeBasic(int variable, int position) {
        variableAt[position] = variable;
        positions[variable] = position;
        directions[variable] = 0;
        reducedCosts[variable] = 0;
    }

    private void judge(int position) {
        pricing.noteViolation(position, violation(position));
    }
}
