package dev.whittle.engine.portfolio;

import dev.whittle.engine.branch.RegretBrancher;
import dev.whittle.engine.learn.TrailedSearch;
import dev.whittle.engine.model.Objective;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** Chooses for each neighbourhood whether its search starts from the objective's terms, by what has lately paid. */
final class Repair {
    private final TrailedSearch search;
    private final SplittableRandom random;
    private final @Nullable RegretBrancher byRegret;
    private final Reward regretReward = new Reward();
    private final Reward plainReward = new Reward();
    private boolean usesRegret;

    Repair(TrailedSearch search, SplittableRandom random) {
        this.search = search;
        this.random = random;
        Objective objective = search.objective();
        RegretBrancher brancher =
                objective == null ? null : new RegretBrancher(search.compiled(), objective, random.nextLong());
        byRegret = brancher != null && brancher.hasTerms() ? brancher : null;
    }

    void choose() {
        if (byRegret != null) {
            usesRegret = random.nextDouble(regretReward.weight() + plainReward.weight()) < regretReward.weight();
            byRegret.restart();
            search.leadBy(usesRegret ? byRegret : null);
        }
    }

    void reward(boolean paid) {
        (usesRegret ? regretReward : plainReward).note(paid);
    }
}
