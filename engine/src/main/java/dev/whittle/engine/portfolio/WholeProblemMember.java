package dev.whittle.engine.portfolio;

import dev.whittle.engine.learn.TrailedSearch;
import dev.whittle.engine.model.Objective;
import dev.whittle.engine.search.Counters;
import dev.whittle.engine.search.GlobalBounds;
import dev.whittle.engine.search.Outcome;
import dev.whittle.engine.search.SharedContext;

/**
 * Searches the whole problem, so that it can prove. While better solutions come easily, it asks for ever larger
 * improvements, since a wide objective would otherwise be walked down one value at a time.
 */
final class WholeProblemMember extends TrailedMember {
    private static final long EASY_FAILURES = 30;
    private static final long PATIENCE = 200;

    private long stride;

    WholeProblemMember(String name, TrailedSearch search, SharedContext shared, Counters counters) {
        super(name, search, shared, counters);
    }

    @Override
    void react(Outcome outcome) {
        Objective objective = search.objective();
        if (objective == null || (outcome == Outcome.PAUSED && (stride == 0 || failuresSinceAsked() < PATIENCE))) {
            return;
        }
        if (outcome != Outcome.SOLUTION) {
            stride /= 8;
        } else if (failuresSinceAsked() < EASY_FAILURES) {
            stride = 2 * stride + 1;
        }
        GlobalBounds bounds = shared.bounds();
        stride = Math.min(stride, Math.abs(bounds.cutoff() - bounds.bound()) / 2);
        if (stride > 0) {
            askFor(objective, objective.maximize() ? bounds.cutoff() + stride : bounds.cutoff() - stride);
        } else {
            assumptions.clear();
            ask(0);
        }
    }
}
