package dev.whittle.engine.lp;

import dev.whittle.engine.branch.Guide;
import dev.whittle.engine.domain.AtomList;
import dev.whittle.engine.kernel.Explanation;
import dev.whittle.engine.kernel.Propagation;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.kernel.Trail;
import dev.whittle.engine.relax.Columns;
import dev.whittle.engine.relax.LinearObjective;
import dev.whittle.engine.relax.Relaxation;
import dev.whittle.engine.relax.Row;
import dev.whittle.engine.search.Counters;
import dev.whittle.engine.search.LpSolution;
import dev.whittle.engine.simplex.LinearSolver;
import dev.whittle.engine.work.Counter;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A linear relaxation as a propagator of one learning search, as in CP-SAT (Perron, Didier and Gay, 2023). It runs
 * when all others are at their fixpoint. The simplex only advises: see {@link ImpliedInequalities}.
 */
final class LpPropagator implements Trail.Attachment {
    static final double TOLERANCE = 1e-6;

    /** So many entries of a matrix take as long as one cheap propagation, the unit of a state's work. */
    private static final int ENTRIES_PER_WORK = 16;

    /** The work after which a call returns, so that limits and signals reach a long solve. */
    private static final long WORK_PER_CALL = 150_000;

    private static final long WORK_PER_NODE = 400_000;
    private static final long WORK_FOR_FIRST_ROOT = 40_000_000;

    private final State state;
    private final Trail trail;
    private final Counters counters;
    private final Relaxation relaxation;
    private final @Nullable LinearObjective objective;
    private final LinearSolver solver;
    private final RowPool pool;
    private final ColumnBounds bounds;
    private final ImpliedInequalities implied;
    private final CutLoop cuts;
    private final PseudoCostBrancher brancher;
    private final Throttle throttle = new Throttle();
    private final boolean isThrottled;
    private final double[] point;
    private double[] multipliers = new double[0];

    /** Whether the point is optimal for the bounds that the simplex has, and violates no row of the pool. */
    private boolean isSolved;
    /** Whether the point is also that of the current node. */
    private boolean isCurrent;

    private boolean trustsCutoff = true;
    private boolean hasSolvedRoot;
    private double pointCost = Double.NaN;
    private double usedCutoff;
    private double rootCost = Double.NEGATIVE_INFINITY;
    private long nodeAllowance = WORK_FOR_FIRST_ROOT;
    private long nodeWork;
    private boolean nodePaid;
    private long chargedEntries;
    private long chargedIterations;

    /** Attaches itself to a trail that is at its root, with nothing left to commit. */
    LpPropagator(Relaxation relaxation, RelaxationSettings settings, State state, Trail trail, Counters counters) {
        this.relaxation = relaxation;
        this.state = state;
        this.trail = trail;
        this.counters = counters;
        isThrottled = settings.branchingShare() < 1; // a search that always branches on it cannot do without
        Columns columns = relaxation.columns();
        objective = relaxation.objective();
        int objectiveColumn = objective == null ? -1 : objective.column();
        point = new double[columns.count()];
        solver = settings.solvers()
                .apply(
                        objective == null ? new double[point.length] : objective.costs(point.length),
                        relaxation.rows().stream().map(Row::inFloatingPoint).toList());
        pool = new RowPool(solver, relaxation.rows());
        bounds = new ColumnBounds(columns, objectiveColumn, solver, state, trail);
        implied = new ImpliedInequalities(columns, state, trail);
        cuts = new CutLoop(relaxation, settings.level(), pool, solver);
        brancher = new PseudoCostBrancher(columns, bounds, solver, objectiveColumn);
        trail.attach(this);
    }

    /** Whether it lacks constraints that narrower domains might let it have. */
    boolean isPartial() {
        return relaxation.isPartial();
    }

    /** The best value of the objective that the relaxation has allowed at the root, roughly; NaN if there is none. */
    double rootBound() {
        return objective == null || Double.isInfinite(rootCost) ? Double.NaN : objective.valueOf(rootCost);
    }

    /** Whether the last decision followed an integral solution. */
    boolean isFollowing() {
        return brancher.isFollowing();
    }

    boolean hasSolvedRoot() {
        return hasSolvedRoot;
    }

    /** The last optimal point, if there has been one. */
    @Nullable
    LpSolution solution(int variableCount) {
        if (Double.isNaN(pointCost)) {
            return null;
        }
        if (objective != null) {
            point[objective.column()] = objective.valueOf(pointCost); // the costs may have replaced its row
        }
        double[] values = new double[variableCount];
        Arrays.setAll(values, variable -> relaxation.values().valueAt(variable, point));
        return new LpSolution(values);
    }

    @Override
    public void explain(Explanation why) {
        implied.explain(why);
    }

    @Override
    public void release(int firstEntry, boolean undone) {
        bounds.release(firstEntry, undone);
        isCurrent = isCurrent && !undone;
    }

    /** Hears of a conflict, whatever its cause. */
    void noteFailure() {
        brancher.noteFailure(cutoff());
    }

    /** Runs at a fixpoint of the state. {@code PAUSED} says that the state is to be propagated, and then this again. */
    Propagation propagate() {
        isCurrent = false;
        if (isThrottled && !throttle.isDue(state.work())) {
            return Propagation.FIXPOINT;
        }
        if (!bounds.update(point)) {
            isSolved = false;
        }
        if (trail.level() == 0) {
            relaxation.columns().narrowTo(state);
            state.addWork(point.length);
        }
        boolean isNeeded =
                (!isSolved || isCutoffTighter()) && (nodeWork <= nodeAllowance || (!isThrottled && trail.level() == 0));
        Propagation result = isNeeded ? solveAndPrune() : Propagation.FIXPOINT;
        nodeWork += charge();
        if (result != Propagation.PAUSED) {
            throttle.noteCall(nodeWork, nodePaid || result == Propagation.FAILED, state.work());
            isCurrent = isSolved && result == Propagation.FIXPOINT;
            nodeAllowance = WORK_PER_NODE;
            nodeWork = 0;
            hasSolvedRoot = true;
            nodePaid = false;
            trustsCutoff = true;
        }
        return result;
    }

    /** Adds a decision that the relaxation's solution at this node suggests, if there is one. */
    boolean decide(boolean mayBranch, @Nullable Guide guide, AtomList decisions) {
        if (!isCurrent || !mayBranch) {
            return false;
        }
        brancher.measure(point, pointCost, cutoff());
        return brancher.decide(state, point, pointCost, guide, decisions);
    }

    /** Whether the same reduced costs would now fix notably more. */
    private boolean isCutoffTighter() {
        double cutoff = cutoff();
        return cutoff < usedCutoff && (trail.level() == 0 || 2 * cutoff < usedCutoff + pointCost);
    }

    private Propagation solveAndPrune() {
        pool.clean(false);
        usedCutoff = cutoff();
        double stop = trustsCutoff ? usedCutoff + 1e-3 + 1e-7 * Math.abs(usedCutoff) : Double.POSITIVE_INFINITY;
        LinearSolver.Result result = solver.solve(WORK_PER_CALL * ENTRIES_PER_WORK, stop);
        counters.increment(Counter.LP_SOLVES);
        isSolved = false;
        if (trail.level() == 0
                && result != LinearSolver.Result.INFEASIBLE
                && solver.objective() > rootCost + TOLERANCE) {
            rootCost = solver.objective();
            nodePaid = true;
        }
        int entries = trail.size();
        if (!prune(result == LinearSolver.Result.INFEASIBLE)) {
            counters.increment(Counter.LP_CONFLICTS);
            return Propagation.FAILED;
        }
        for (int entry = entries; entry < trail.size() && objective != null; entry++) {
            nodePaid |= trail.variable(entry) != relaxation.columns().variable(objective.column());
        }
        trustsCutoff &= result != LinearSolver.Result.CUT_OFF;
        if (result == LinearSolver.Result.OPTIMAL) {
            takeSolution();
        }
        boolean isOver = isSolved || result == LinearSolver.Result.INFEASIBLE;
        return isOver && trail.size() == entries ? Propagation.FIXPOINT : Propagation.PAUSED;
    }

    /** Propagates the simplex's certificate, and says whether the node survives it. */
    private boolean prune(boolean infeasible) {
        if (multipliers.length < pool.active.size()) {
            multipliers = new double[2 * pool.active.size()];
        }
        Row inequality = null;
        if (infeasible) {
            solver.farkasMultipliers(multipliers);
            inequality = implied.combine(pool.active, multipliers, null);
        } else if (objective != null) {
            solver.dualMultipliers(multipliers);
            inequality = implied.combine(pool.active, multipliers, objective.link());
        }
        return inequality == null || implied.propagate(inequality);
    }

    private void takeSolution() {
        for (int column = 0; column < point.length; column++) {
            point[column] = solver.value(column);
        }
        state.addWork(point.length / ENTRIES_PER_WORK);
        pointCost = solver.objective();
        pool.noteSolution();
        if (!pool.activateViolated(point)) {
            brancher.noteObjective(pointCost);
            int added = cuts.cut(point, trail.level() == 0);
            counters.add(Counter.CUTS, added);
            isSolved = added == 0;
        }
    }

    /** The greatest total cost that is still wanted. */
    private double cutoff() {
        if (objective == null) {
            return Double.POSITIVE_INFINITY;
        }
        int variable = relaxation.columns().variable(objective.column());
        return objective.costOf(objective.sign() > 0 ? state.max(variable) : state.min(variable));
    }

    /** Counts the effort of all parts as work of the state, and returns it. */
    private long charge() {
        long entries = solver.work() + pool.work + bounds.work + implied.work + cuts.work + brancher.work;
        long work = 10 + (entries - chargedEntries) / ENTRIES_PER_WORK;
        chargedEntries = entries;
        state.addWork(work);
        counters.add(Counter.LP_ITERATIONS, solver.iterations() - chargedIterations);
        chargedIterations = solver.iterations();
        return work;
    }
}
