package dev.whittle.engine.cores;

import dev.whittle.engine.kernel.State;
import dev.whittle.engine.learn.LearningSearch;
import dev.whittle.engine.search.Outcome;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/**
 * Shaves both ends of every variable of the model in turn (Martin and Shmoys, 1996). The first round only propagates,
 * and each later one allows twice the failures, so that it ends any solve in the end.
 */
public final class VariableShaving {
    private final State state;
    private final Queries queries;
    private final Shaver shaver;
    private final List<CostTerm> ends = new ArrayList<>();
    private int next;
    private long failures;

    public VariableShaving(LearningSearch search, long seed) {
        state = search.state();
        queries = new Queries(search);
        shaver = new Shaver(queries);
        for (int variable = 0; variable < state.network().variableCount(); variable++) {
            if (search.compiled().modelVariable(variable) >= 0
                    && !state.network().isHidden(variable)) {
                ends.add(new CostTerm(variable, 1));
                ends.add(new CostTerm(variable, -1));
            }
        }
        Collections.shuffle(ends, new Random(seed));
        queries.atRoot(this::shaveNext);
    }

    /** Hears how a run of the search has ended, after any solution has been reported, and asks it anew if need be. */
    public void react(Outcome outcome) {
        queries.hear(outcome);
    }

    private void shaveNext() {
        if (next < ends.size()) {
            shaver.shave(ends.get(next++), failures, Queries.UNLIMITED, this::shaveNext);
            return;
        }
        next = 0;
        failures = 2 * failures + 1;
        queries.atRoot(() -> {
            ends.removeIf(end -> state.isFixed(end.variable));
            queries.ask(List.of(), failures, Queries.UNLIMITED, outcome -> shaveNext());
        });
    }
}
