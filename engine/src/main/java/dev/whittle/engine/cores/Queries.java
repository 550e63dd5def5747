package dev.whittle.engine.cores;

import dev.whittle.engine.domain.AtomList;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.learn.LearningSearch;
import dev.whittle.engine.search.Outcome;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Puts queries under assumptions to a learning search, and hands each answer to a continuation. So an algorithm of many
 * queries can be paused at any moment, as the portfolio needs.
 */
final class Queries {
    static final long UNLIMITED = Long.MAX_VALUE;

    private final LearningSearch search;
    private final AtomList atoms = new AtomList();
    private List<CostTerm> asked = List.of();
    private Consumer<Outcome> continuation = outcome -> {};

    Queries(LearningSearch search) {
        this.search = search;
    }

    State state() {
        return search.state();
    }

    /** Asks whether the terms can all keep their assumed levels. {@code PAUSED} answers that a limit was reached. */
    void ask(List<CostTerm> terms, long failures, long work, Consumer<Outcome> then) {
        atoms.clear();
        for (CostTerm term : terms) {
            term.addAssumption(atoms);
        }
        state().addWork(terms.size() / 4);
        asked = terms;
        continuation = then;
        search.assume(atoms, 0);
        search.limitBranching(failures, work);
    }

    /** Only propagates. Unless that refutes the terms, the continuation finds the state at its fixpoint. */
    void propagate(List<CostTerm> terms, Consumer<Outcome> then) {
        ask(terms, 0, 0, then);
    }

    /** Goes on at the root's fixpoint. */
    void atRoot(Runnable then) {
        propagate(List.of(), outcome -> then.run());
    }

    /** After {@code EXHAUSTED}, the terms that the refutation used, in the order asked. */
    List<CostTerm> core() {
        List<CostTerm> core = new ArrayList<>();
        for (int position : search.core()) {
            core.add(asked.get(position));
        }
        return core;
    }

    /** Hears how a run of the search has ended. */
    void hear(Outcome outcome) {
        if (outcome != Outcome.PAUSED || search.isAtLimit()) {
            continuation.accept(outcome);
        }
    }
}
