package dev.whittle.engine.portfolio;

import dev.whittle.engine.learn.TrailedSearch;
import dev.whittle.engine.model.Objective;
import dev.whittle.engine.search.Counters;
import dev.whittle.engine.search.GlobalBounds;
import dev.whittle.engine.search.ObjectiveStride;
import dev.whittle.engine.search.Outcome;
import dev.whittle.engine.search.SharedContext;

/** Searches the whole problem, so that it can prove. While it finds better solutions, it asks for ever larger improvements. */
final class WholeProblemMember extends TrailedMember {
    /** It asks for less after this many failures, or after so many times what its recent solutions took. */
    private static final long LEAST_PATIENCE = 200;

    private static final double PATIENCE_FACTOR = 2;
    /** After a solution, it asks for at least this part of the gap. */
    private static final long SHORTEST_STRIDE_PART = 200;

    private static final double SMOOTHING = 0.3;

    private final ObjectiveStride stride = new ObjectiveStride();
    private double failuresPerSolution;

    WholeProblemMember(String name, TrailedSearch search, SharedContext shared, Counters counters) {
        super(name, search, shared, counters);
    }

    @Override
    void react(Outcome outcome) {
        Objective objective = search.objective();
        if (objective == null
                || (outcome == Outcome.PAUSED && (stride.length() == 0 || failuresSinceAsked() < patience()))) {
            return;
        }
        if (outcome == Outcome.SOLUTION) {
            stride.noteSolution(true);
            failuresPerSolution += SMOOTHING * (Math.min(failuresSinceAsked(), patience()) - failuresPerSolution);
        } else {
            stride.retreat();
        }
        GlobalBounds bounds = shared.bounds();
        long gap = Math.abs(bounds.cutoff() - bounds.bound());
        stride.clamp(outcome == Outcome.SOLUTION ? gap / SHORTEST_STRIDE_PART : 0, gap / 2);
        if (stride.length() > 0) {
            askFor(objective, ObjectiveStride.beyond(objective, bounds.cutoff(), stride.length()));
        } else {
            assumptions.clear();
            ask(0);
        }
    }

    private long patience() {
        return Math.max(LEAST_PATIENCE, (long) (PATIENCE_FACTOR * failuresPerSolution));
    }
}
