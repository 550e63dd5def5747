package dev.whittle.engine.portfolio;

import dev.whittle.engine.learn.TrailedSearch;
import dev.whittle.engine.model.Objective;
import dev.whittle.engine.search.Blackboard;
import dev.whittle.engine.search.Facts;
import dev.whittle.engine.search.Outcome;
import dev.whittle.engine.search.Tally;

/** Asks for solutions just inside the objective's bound. Each refutation moves the bound, by steps that adapt. */
final class BoundMember extends TrailedMember {
    private static final long PATIENCE = 1000;

    private long step;
    private boolean asked;
    private long target;

    BoundMember(String name, TrailedSearch search, Blackboard board, Tally tally) {
        super(name, search, board, tally);
    }

    @Override
    void react(Outcome outcome) {
        Objective objective = search.objective();
        if (objective == null) {
            return;
        }
        Facts facts = board.facts();
        if (outcome == Outcome.EXHAUSTED) {
            offerBound(objective.maximize() ? target - 1 : target + 1);
            step = failuresSinceAsked() < PATIENCE / 2 ? 2 * step + 1 : step;
        } else if (outcome == Outcome.PAUSED && asked && !objective.isBetter(target, facts.bound())) {
            if (step == 0 || failuresSinceAsked() < PATIENCE) {
                return;
            }
            step /= 4;
        }
        step = Math.min(step, Math.abs(facts.cutoff() - facts.bound()) / 2);
        target = objective.maximize() ? facts.bound() - step : facts.bound() + step;
        asked = true;
        askFor(objective, target);
    }
}
