package dev.whittle.engine.search;

import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.domain.AtomList;
import dev.whittle.engine.domain.Values;
import dev.whittle.engine.model.Objective;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What holds in every solution that is still wanted, in the model's variables. It only ever grows. */
public final class GlobalBounds {
    private final @Nullable Objective objective;
    private final AtomList units = new AtomList();
    private long cutoff;
    private long bound;
    private int version;

    public GlobalBounds(@Nullable Objective objective) {
        this.objective = objective;
        boolean maximize = objective != null && objective.maximize();
        cutoff = maximize ? Values.MIN : Values.MAX;
        bound = -cutoff;
    }

    /** The worst value of the objective that is still wanted. */
    public long cutoff() {
        return cutoff;
    }

    /** The best value of the objective that is still possible. */
    public long bound() {
        return bound;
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
        return objective != null && objective.isBetter(cutoff, bound);
    }

    void wantBetterThan(long value) {
        cutoff = Objects.requireNonNull(objective).improve(value);
        version++;
    }

    /** Takes a bound, and says whether it is tighter than the one known. */
    boolean tightenBound(long value) {
        if (objective == null || !objective.isBetter(bound, value)) {
            return false;
        }
        bound = value;
        version++;
        return true;
    }

    void addUnit(Atom unit) {
        units.add(unit);
        version++;
    }
}
