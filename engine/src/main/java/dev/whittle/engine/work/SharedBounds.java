package dev.whittle.engine.work;

import dev.whittle.engine.domain.Values;
import dev.whittle.engine.model.Objective;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * The incumbent and the dual bound of a branch and bound, as a group knows them: the members of a worker, the workers of
 * a node, or the nodes of a job. Without an objective, the first solution is the incumbent for good.
 */
public final class SharedBounds {
    private final @Nullable Objective objective;
    private @Nullable Solution incumbent;
    private long cutoff;
    private long bestPossible;
    private boolean hasBound;

    public SharedBounds(@Nullable Objective objective) {
        this.objective = objective;
        cutoff = objective != null && objective.maximize() ? Values.MIN : Values.MAX;
        bestPossible = -cutoff;
    }

    public @Nullable Solution incumbent() {
        return incumbent;
    }

    public OptionalLong incumbentValue() {
        return objective == null || incumbent == null
                ? OptionalLong.empty()
                : OptionalLong.of(incumbent.values()[objective.variable()]);
    }

    /** The worst value of the objective that is still wanted. */
    public long cutoff() {
        return cutoff;
    }

    /** The best value that a wanted solution can have. It speaks only of those that beat the incumbent, so can pass it. */
    public long bestPossible() {
        return bestPossible;
    }

    /** A value that no solution beats, if one was proved. It never passes the incumbent. */
    public OptionalLong bound() {
        if (incumbent != null && isClosed()) {
            return incumbentValue();
        }
        return hasBound ? OptionalLong.of(bestPossible) : OptionalLong.empty();
    }

    /** Whether no value is left between the bound and the incumbent, which is then optimal. */
    public boolean isClosed() {
        return objective != null && objective.isBetter(cutoff, bestPossible);
    }

    /** Makes a solution the incumbent if it is better, and says whether it was. */
    public boolean offer(Solution solution) {
        if (objective != null) {
            long value = solution.values()[objective.variable()];
            if (objective.isBetter(cutoff, value)) {
                return false;
            }
            cutoff = objective.improve(value);
        } else if (incumbent != null) {
            return false;
        }
        incumbent = solution;
        return true;
    }

    /** Takes a value that no wanted solution beats, and says whether it is tighter than the one known. */
    public boolean tighten(long value) {
        if (objective == null || !objective.isBetter(bestPossible, value)) {
            return false;
        }
        bestPossible = value;
        hasBound = true;
        return true;
    }
}
