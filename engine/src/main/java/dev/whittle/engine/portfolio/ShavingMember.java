package dev.whittle.engine.portfolio;

import dev.whittle.engine.cores.VariableShaving;
import dev.whittle.engine.learn.LearningSearch;
import dev.whittle.engine.search.Counters;
import dev.whittle.engine.search.Outcome;
import dev.whittle.engine.search.SharedContext;

/** Runs {@link VariableShaving}. */
final class ShavingMember extends TrailedMember {
    private final VariableShaving shaving;

    ShavingMember(String name, LearningSearch search, SharedContext shared, long seed, Counters counters) {
        super(name, search, shared, counters);
        shaving = new VariableShaving(search, seed);
    }

    @Override
    void react(Outcome outcome) {
        shaving.react(outcome);
    }
}
