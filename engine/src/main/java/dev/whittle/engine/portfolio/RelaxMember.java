package dev.whittle.engine.portfolio;

import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.learn.TrailedSearch;
import dev.whittle.engine.model.Objective;
import dev.whittle.engine.model.Restarts;
import dev.whittle.engine.model.SearchPlan;
import dev.whittle.engine.search.Counters;
import dev.whittle.engine.search.Outcome;
import dev.whittle.engine.search.SharedContext;
import dev.whittle.engine.work.Solution;
import java.util.SplittableRandom;

/**
 * The model's {@code relax_and_reconstruct}: each round keeps a share of the named variables at their values in the best
 * solution, as assumptions, and searches the rest for as long as the model's restarts say.
 */
final class RelaxMember extends TrailedMember {
    private final int[] variables;
    private final int keepPercent;
    private final Restarts restarts;
    private final SplittableRandom random;
    private long rounds;

    RelaxMember(MemberSpec spec, TrailedSearch search, SharedContext shared, long seed, Counters counters) {
        super(spec.name(), search, shared, counters);
        SearchPlan plan = search.compiled().model().search();
        variables = plan.relaxed();
        keepPercent = plan.keepPercent();
        restarts = spec.strategy().restarts();
        random = new SplittableRandom(seed);
    }

    @Override
    void react(Outcome outcome) {
        Solution incumbent = shared.incumbent();
        Objective objective = search.objective();
        if (incumbent == null || objective == null) {
            return;
        }
        if (rounds > 0 && outcome == Outcome.SOLUTION) {
            ask(0);
        } else if (rounds == 0 || outcome == Outcome.EXHAUSTED || failuresSinceAsked() >= restarts.limit(rounds)) {
            assumptions.clear();
            for (int variable : variables) {
                if (variable != objective.variable() && random.nextInt(100) < keepPercent) {
                    assumptions.add(
                            search.compiled().networkVariable(variable),
                            Relation.EQUAL,
                            incumbent.values()[variable]);
                }
            }
            state().addWork(4L * variables.length);
            rounds++;
            ask(0);
        }
    }
}
