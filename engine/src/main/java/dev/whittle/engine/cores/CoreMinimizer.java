package dev.whittle.engine.cores;

import dev.whittle.engine.search.Outcome;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Shrinks a core: first by propagating it in reverse, and then by leaving out one term at a time, the lightest first,
 * in short searches. Smaller cores make shorter sums and move more weight.
 */
final class CoreMinimizer {
    private static final long FAILURES_PER_TRY = 20;

    private final Queries queries;
    private List<CostTerm> core = List.of();
    /** The terms at the start of the core that could not be left out. */
    private int needed;

    private long workPerTry;
    private long workLimit;
    private Consumer<List<CostTerm>> continuation = smaller -> {};

    CoreMinimizer(Queries queries) {
        this.queries = queries;
    }

    /** Spends about the given work at most. */
    void minimize(List<CostTerm> found, long work, Consumer<List<CostTerm>> then) {
        core = found;
        continuation = then;
        workLimit = queries.state().work() + work;
        workPerTry = work / found.size();
        if (found.size() == 1) {
            then.accept(found);
        } else {
            trim();
        }
    }

    private void trim() {
        Collections.reverse(core);
        queries.propagate(core, outcome -> {
            int before = core.size();
            core = outcome == Outcome.EXHAUSTED ? queries.core() : core;
            if (core.size() < before && core.size() > 1) {
                trim();
            } else {
                core.sort(Comparator.comparingLong(term -> term.weight));
                needed = 0;
                leaveOneOut();
            }
        });
    }

    private void leaveOneOut() {
        if (needed >= core.size() || core.size() == 1 || queries.state().work() >= workLimit) {
            continuation.accept(core);
            return;
        }
        // The untried terms go first and in reverse, so that one try keeps the decisions of the last.
        List<CostTerm> rest = new ArrayList<>(core);
        rest.remove(needed);
        Collections.reverse(rest);
        queries.ask(rest, FAILURES_PER_TRY, workPerTry, outcome -> {
            if (outcome == Outcome.EXHAUSTED) {
                Set<CostTerm> tried = new HashSet<>(core.subList(0, needed));
                List<CostTerm> smaller = queries.core();
                Collections.reverse(smaller);
                needed = (int) smaller.stream().filter(tried::contains).count();
                core = smaller;
            } else {
                needed++;
            }
            leaveOneOut();
        });
    }
}
