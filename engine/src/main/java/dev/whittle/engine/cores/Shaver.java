package dev.whittle.engine.cores;

import dev.whittle.engine.kernel.State;
import dev.whittle.engine.search.Outcome;
import java.util.List;

/**
 * Shaving: refutes the least levels of a term in short searches, by steps that double while that succeeds. The search
 * keeps each refutation as a bound at its root. On the sum of a core, this is core exhaustion.
 */
final class Shaver {
    private final Queries queries;

    Shaver(Queries queries) {
        this.queries = queries;
    }

    /** Goes on until the very least level stands a search within the limits. The term itself is left as it is. */
    void shave(CostTerm term, long failures, long work, Runnable then) {
        attempt(new CostTerm(term.variable, term.sign), 0, failures, work, then);
    }

    private void attempt(CostTerm term, long step, long failures, long work, Runnable then) {
        queries.atRoot(() -> {
            State root = queries.state();
            if (root.isFixed(term.variable)) {
                then.run();
                return;
            }
            long taken = Math.min(step, (term.most(root) - term.least(root)) / 2);
            term.assumed = term.least(root) + taken;
            queries.ask(List.of(term), failures, work, outcome -> {
                if (outcome == Outcome.EXHAUSTED) {
                    attempt(term, 2 * taken + 1, failures, work, then);
                } else if (taken > 0) {
                    attempt(term, taken / 4, failures, work, then);
                } else {
                    then.run();
                }
            });
        });
    }
}
