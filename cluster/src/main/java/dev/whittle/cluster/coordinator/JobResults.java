package dev.whittle.cluster.coordinator;

import dev.whittle.cluster.job.BoundSource;
import dev.whittle.cluster.job.SolveStatus;
import dev.whittle.cluster.protocol.JobGoal;
import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.domain.Values;
import dev.whittle.engine.model.Objective;
import dev.whittle.engine.work.Exports;
import dev.whittle.engine.work.Frontier;
import dev.whittle.engine.work.Goal;
import dev.whittle.engine.work.SharedBounds;
import dev.whittle.engine.work.Solution;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the reports that count have established: the solutions up to the limit, and whether a proof is complete. */
final class JobResults {
    private final JobGoal goal;
    private final int[] outputs;
    private final long solutionLimit;
    private final SharedBounds bounds;
    private final List<Frontier> withheld = new ArrayList<>();
    private long solutions;
    private boolean proved;
    private @Nullable String foundBy;
    private @Nullable BoundSource boundSource;

    JobResults(JobGoal goal, int[] outputs, long solutionLimit, SharedBounds bounds, long earlierSolutions) {
        this.goal = goal;
        this.outputs = outputs;
        this.solutionLimit = solutionLimit;
        this.bounds = bounds;
        solutions = earlierSolutions;
    }

    /** Enters what is new in a node's report, and returns the solutions that the listener is to get. */
    List<Solution> enter(String node, Exports fresh) {
        proved |= fresh.proved();
        if (fresh.boundMember() != null) {
            boundSource = new BoundSource(fresh.boundMember(), node);
        }
        if (goal.kind() == Goal.COUNT) {
            solutions += fresh.count();
            return List.of();
        }
        List<Solution> found = fresh.solutions();
        int wanted = (int) Math.max(0, Math.min(found.size(), solutionLimit - solutions));
        solutions += wanted;
        if (goal.kind() == Goal.ALL) {
            for (Solution solution : found.subList(wanted, found.size())) {
                withheld.add(regionOf(solution));
            }
        } else if (!found.isEmpty()) {
            foundBy = node;
        }
        return found.subList(0, wanted);
    }

    /** Whether the rest of the tree no longer matters. */
    boolean isSettled() {
        return proved || bounds.isClosed() || (goal.isAnySolution() && bounds.incumbent() != null);
    }

    boolean isAtLimit() {
        return solutions >= solutionLimit && !goal.isAnySolution();
    }

    long solutions() {
        return solutions;
    }

    long solutionsWithinLimit() {
        return Math.min(solutions, solutionLimit);
    }

    @Nullable
    String foundBy() {
        return foundBy;
    }

    @Nullable
    BoundSource boundSource() {
        return boundSource;
    }

    /** The solutions that came after the limit, each as a region, so that a resumed run finds them again. */
    List<Frontier> withheld() {
        return withheld;
    }

    SolveStatus status(boolean exhausted) {
        boolean complete = (exhausted || isSettled()) && !isAtLimit();
        if (solutions == 0 && bounds.incumbent() == null) {
            return complete ? SolveStatus.UNSATISFIABLE : SolveStatus.UNKNOWN;
        }
        if (!complete || goal.isAnySolution()) {
            return SolveStatus.SATISFIED;
        }
        Objective objective = goal.objective();
        if (objective == null) {
            return SolveStatus.ALL_SOLUTIONS;
        }
        long extreme = objective.maximize() ? Values.MAX : Values.MIN;
        return bounds.incumbentValue().orElseThrow() == extreme ? SolveStatus.UNBOUNDED : SolveStatus.OPTIMAL;
    }

    private Frontier regionOf(Solution solution) {
        List<Atom> decisions = new ArrayList<>();
        for (int output : outputs) {
            decisions.add(new Atom(output, Relation.EQUAL, solution.values()[output]));
        }
        return new Frontier(decisions, new BitSet());
    }
}
