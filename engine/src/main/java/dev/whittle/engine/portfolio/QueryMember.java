package dev.whittle.engine.portfolio;

import dev.whittle.engine.cores.CoreSearch;
import dev.whittle.engine.cores.ObjectiveSum;
import dev.whittle.engine.cores.VariableShaving;
import dev.whittle.engine.learn.LearningSearch;
import dev.whittle.engine.model.Objective;
import dev.whittle.engine.search.Counters;
import dev.whittle.engine.search.Outcome;
import dev.whittle.engine.search.SearchSpace;
import dev.whittle.engine.search.SharedContext;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A member whose queries to its learning search come from core-guided search, or from shaving. */
final class QueryMember extends TrailedMember {
    // The promise of cores that have just given the best bound, and the part of it that is left after any other turn.
    private static final double LEADING_PROMISE = 0.2;
    private static final double FADING = 0.9;

    private final Consumer<Outcome> asker;
    private final boolean isApart;
    private long lastBound;
    private double promise;

    private QueryMember(
            MemberSpec spec, LearningSearch search, Consumer<Outcome> asker, SharedContext shared, Counters counters) {
        super(spec.name(), search, shared, counters);
        this.asker = asker;
        isApart = spec.kind() == MemberSpec.Kind.CORES;
    }

    /** Core-guided search if the objective is a sum. Any other is a core by itself, and is shaved. */
    static Member coreGuided(MemberSpec spec, SearchSpaces spaces, SharedContext shared, long seed, Counters counters) {
        ObjectiveSum sum = sumOf(spaces.learning());
        if (sum == null) {
            LearningSearch search =
                    new LearningSearch(spaces.learning(), shared, Members.BOUND.strategy(), seed, counters);
            return new BoundMember(spec.name(), search, shared, counters);
        }
        SearchSpace space =
                spaces.learningWithSpares(sum.sparesWanted(spaces.learning().network()));
        SharedContext apart = new SharedContext(space);
        LearningSearch search = new LearningSearch(space, apart, spec.strategy(), seed, counters);
        CoreSearch cores = new CoreSearch(search, Objects.requireNonNull(sumOf(space)), shared);
        Consumer<Outcome> asker = outcome -> {
            apart.drain();
            cores.react(outcome);
        };
        return new QueryMember(spec, search, asker, shared, counters);
    }

    static Member shaving(MemberSpec spec, SearchSpace space, SharedContext shared, long seed, Counters counters) {
        LearningSearch search = new LearningSearch(space, shared, spec.strategy(), seed, counters);
        return new QueryMember(spec, search, new VariableShaving(search, seed)::react, shared, counters);
    }

    @Override
    OptionalLong boundAlone() {
        return isApart ? OptionalLong.of(search.rootBound()) : OptionalLong.empty();
    }

    /** Cores find the optimum as their bound reaches it, and a poor incumbent hides how near that is. */
    @Override
    double promise() {
        if (!isApart) {
            return 0;
        }
        long bound = search.rootBound();
        boolean leads = bound != lastBound && bound == shared.bounds().bound();
        lastBound = bound;
        promise = leads ? LEADING_PROMISE : FADING * promise;
        return promise;
    }

    @Override
    void react(Outcome outcome) {
        asker.accept(outcome);
    }

    private static @Nullable ObjectiveSum sumOf(SearchSpace space) {
        Objective objective = space.objective();
        return objective == null ? null : ObjectiveSum.of(space.compiled(), objective);
    }
}
