package dev.whittle.engine.portfolio;

import dev.whittle.engine.learn.TrailedSearch;
import dev.whittle.engine.model.Objective;
import dev.whittle.engine.search.Counters;
import dev.whittle.engine.search.GlobalBounds;
import dev.whittle.engine.search.Outcome;
import dev.whittle.engine.search.SharedContext;

/** Asks for solutions just inside the objective's bound. Each refutation moves the bound, by steps that adapt. */
final class BoundMember extends TrailedMember {
    private static final long PATIENCE = 1000;

    private long step;
    private boolean asked;
    private long target;

    BoundMember(String name, TrailedSearch search, SharedContext shared, Counters counters) {
        super(name, search, shared, counters);
    }

    /** Each value is harder to refute than the last, and the final one as hard as the whole proof. */
    @Override
    double trustInPace() {
        return 0.3;
    }

    @Override
    void react(Outcome outcome) {
        Objective objective = search.objective();
        if (objective == null) {
            return;
        }
        GlobalBounds bounds = shared.bounds();
        if (outcome == Outcome.EXHAUSTED) {
            offerBound(objective.maximize() ? target - 1 : target + 1);
            step = failuresSinceAsked() < PATIENCE / 2 ? 2 * step + 1 : step;
        } else if (outcome == Outcome.PAUSED && asked && !objective.isBetter(target, bounds.bound())) {
            if (step == 0 || failuresSinceAsked() < PATIENCE) {
                return;
            }
            step /= 4;
        }
        step = Math.min(step, Math.abs(bounds.cutoff() - bounds.bound()) / 2);
        target = objective.maximize() ? bounds.bound() - step : bounds.bound() + step;
        asked = true;
        askFor(objective, target);
    }
}
