package dev.whittle.engine.search;

import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.domain.AtomList;
import dev.whittle.engine.model.Objective;
import dev.whittle.engine.work.SharedBounds;
import dev.whittle.engine.work.Solution;
import org.jspecify.annotations.Nullable;

/**
 * The bounds on the objective, and the unit clauses, that hold in the whole tree for every solution that is still wanted.
 * They are in the model's variables, and only ever tighten.
 */
public final class GlobalBounds {
    private final SharedBounds objective;
    private final AtomList units = new AtomList();
    private int version;

    public GlobalBounds(@Nullable Objective objective) {
        this.objective = new SharedBounds(objective);
    }

    /** The worst value of the objective that is still wanted. */
    public long cutoff() {
        return objective.cutoff();
    }

    /** The best value of the objective that is still possible. */
    public long bound() {
        return objective.bestPossible();
    }

    public AtomList units() {
        return units;
    }

    /** Changes whenever something is added. */
    public int version() {
        return version;
    }

    /** Whether the bound has met the best solution. */
    public boolean leavesNothing() {
        return objective.isClosed();
    }

    SharedBounds objective() {
        return objective;
    }

    boolean offer(Solution solution) {
        return noteChange(objective.offer(solution));
    }

    boolean tightenBound(long value) {
        return noteChange(objective.tighten(value));
    }

    void addUnit(Atom unit) {
        units.add(unit);
        version++;
    }

    private boolean noteChange(boolean changed) {
        version += changed ? 1 : 0;
        return changed;
    }
}
