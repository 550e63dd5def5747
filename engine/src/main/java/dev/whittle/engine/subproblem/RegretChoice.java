package dev.whittle.engine.subproblem;

import dev.whittle.engine.branch.RegretBrancher;
import dev.whittle.engine.learn.TrailedSearch;
import java.util.Objects;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** Chooses for each round whether its search starts from the objective's terms, by what has lately paid. */
final class RegretChoice {
    private static final double SMOOTHING = 0.1;
    private static final double LEAST_WEIGHT = 0.02;

    private final TrailedSearch search;
    private final SplittableRandom random;
    private final @Nullable RegretBrancher byRegret;

    /** The rates of success without the regret brancher, and with it. */
    private final double[] successes = {0.3, 0.3};

    private int chosen;

    RegretChoice(TrailedSearch search, SplittableRandom random) {
        this.search = search;
        this.random = random;
        RegretBrancher brancher =
                new RegretBrancher(search.compiled(), Objects.requireNonNull(search.objective()), random.nextLong());
        byRegret = brancher.hasTerms() ? brancher : null;
    }

    void choose() {
        if (byRegret != null) {
            double total = successes[0] + successes[1] + 2 * LEAST_WEIGHT;
            chosen = random.nextDouble(total) < successes[0] + LEAST_WEIGHT ? 0 : 1;
            byRegret.restart();
            search.leadBy(chosen == 1 ? byRegret : null);
        }
    }

    void reward(boolean paid) {
        successes[chosen] += SMOOTHING * ((paid ? 1 : 0) - successes[chosen]);
    }
}
