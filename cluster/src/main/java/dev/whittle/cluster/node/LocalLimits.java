package dev.whittle.cluster.node;

import dev.whittle.cluster.job.GapLimit;
import dev.whittle.engine.model.Objective;
import dev.whittle.engine.work.Exports;
import dev.whittle.engine.work.Imports;
import dev.whittle.engine.work.SharedBounds;
import dev.whittle.engine.work.Solution;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * A job's limits of solutions and of the gap, as a {@link Worker} that searches alone follows them. The coordinator's
 * stop comes a varying time later, and a run on one thread must end at the same step each time.
 */
public final class LocalLimits {
    private final GapLimit gapLimit;
    private final SharedBounds bounds;
    private long solutionsWanted;
    private boolean gapIsMet;

    public LocalLimits(long solutionsWanted, GapLimit gapLimit, @Nullable Objective objective) {
        this.solutionsWanted = solutionsWanted;
        this.gapLimit = gapLimit;
        bounds = new SharedBounds(objective);
    }

    boolean isReached() {
        return solutionsWanted <= 0 || gapIsMet;
    }

    void note(Exports exports) {
        solutionsWanted -= exports.count();
        for (Solution solution : exports.solutions()) {
            bounds.offer(solution);
        }
        tighten(exports.bound());
    }

    void note(Imports imports) {
        if (imports.incumbent() != null) {
            bounds.offer(imports.incumbent());
        }
        tighten(imports.bound());
    }

    private void tighten(OptionalLong bound) {
        if (bound.isPresent()) {
            bounds.tighten(bound.getAsLong());
        }
        // A closed gap is left to the explorer, which ends with a proof.
        gapIsMet = !bounds.isClosed() && gapLimit.isMet(bounds.incumbentValue(), bounds.bound());
    }
}
