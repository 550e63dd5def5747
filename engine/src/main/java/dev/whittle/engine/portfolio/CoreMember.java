package dev.whittle.engine.portfolio;

import dev.whittle.engine.cores.CoreSearch;
import dev.whittle.engine.cores.ObjectiveSum;
import dev.whittle.engine.learn.LearningSearch;
import dev.whittle.engine.model.Objective;
import dev.whittle.engine.search.Counters;
import dev.whittle.engine.search.Outcome;
import dev.whittle.engine.search.SearchSpace;
import dev.whittle.engine.search.SharedContext;
import dev.whittle.engine.share.ClausePool;
import dev.whittle.engine.work.Nogood;
import java.util.Objects;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Runs core-guided search, on a learning search that takes no bound and no clause from others. It gives them its
 * own: each solution that beats the cutoff has values for the spare variables, so a clause without those holds for all.
 */
final class CoreMember extends TrailedMember {
    // The promise of cores that have just given the best bound, and the part of it that is left after any other turn.
    private static final double LEADING_PROMISE = 0.2;
    private static final double FADING = 0.9;

    private final SharedContext apart;
    private final ClausePool.@Nullable Subscriber others;
    private final CoreSearch cores;
    private long lastBound;
    private double promise;

    private CoreMember(
            String name,
            LearningSearch search,
            SharedContext apart,
            ObjectiveSum sum,
            SharedContext shared,
            Counters counters) {
        super(name, search, shared, counters);
        this.apart = apart;
        ClausePool pool = shared.clauses();
        others = pool == null ? null : pool.subscribe();
        cores = new CoreSearch(search, sum, shared);
    }

    /** An objective that is no sum is a core by itself, and gets a {@link BoundMember} instead. */
    static Member of(MemberSpec spec, SearchSpaces spaces, SharedContext shared, long seed, Counters counters) {
        ObjectiveSum sum = sumOf(spaces.learning());
        if (sum == null) {
            LearningSearch search =
                    new LearningSearch(spaces.learning(), shared, Members.BOUND.strategy(), seed, counters);
            return new BoundMember(spec.name(), search, shared, counters);
        }
        SearchSpace space =
                spaces.learningWithSpares(sum.sparesWanted(spaces.learning().network()));
        SharedContext apart = new SharedContext(space);
        apart.shareClauses();
        LearningSearch search = new LearningSearch(space, apart, spec.strategy(), seed, counters);
        return new CoreMember(spec.name(), search, apart, Objects.requireNonNull(sumOf(space)), shared, counters);
    }

    @Override
    OptionalLong boundAlone() {
        return OptionalLong.of(search.rootBound());
    }

    /** Cores find the optimum as their bound reaches it, and a poor incumbent hides how near that is. */
    @Override
    double promise() {
        long bound = search.rootBound();
        boolean leads = bound != lastBound && bound == shared.bounds().bound();
        lastBound = bound;
        promise = leads ? LEADING_PROMISE : FADING * promise;
        return promise;
    }

    @Override
    void search(long workLimit) {
        long before = state().work();
        super.search(workLimit);
        apart.noteWork(state().work() - before);
        for (Nogood nogood : apart.drain().nogoods()) {
            if (others != null && others.offer(nogood)) {
                shared.noteUnit(nogood);
            }
        }
    }

    @Override
    void react(Outcome outcome) {
        cores.react(outcome);
    }

    private static @Nullable ObjectiveSum sumOf(SearchSpace space) {
        Objective objective = space.objective();
        return objective == null ? null : ObjectiveSum.of(space.compiled(), objective);
    }
}
