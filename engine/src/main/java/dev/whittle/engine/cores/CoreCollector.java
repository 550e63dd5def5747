package dev.whittle.engine.cores;

import dev.whittle.engine.search.Outcome;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;

/**
 * Gathers the cores of one pass over the assumptions. After the first, it leaves out the refuted term and propagates
 * on from where it stands. Starting anew for each core would take quadratic time on a long objective.
 */
final class CoreCollector {
    /** The pass ends after this many cores in a row that overlap earlier ones, as few of those will be used. */
    private static final int MOST_OVERLAPS = 8;

    private final Queries queries;
    private final BitSet inCores = new BitSet();
    private List<CostTerm> assumed = List.of();
    private List<List<CostTerm>> cores = List.of();
    private int overlaps;
    private Consumer<List<List<CostTerm>>> continuation = found -> {};

    CoreCollector(Queries queries) {
        this.queries = queries;
    }

    /** Hands on the cores, smallest first; none if the search finds a solution or runs out of failures. */
    void collect(List<CostTerm> terms, long failures, Consumer<List<List<CostTerm>>> then) {
        assumed = new ArrayList<>(terms);
        cores = new ArrayList<>();
        inCores.clear();
        overlaps = 0;
        continuation = then;
        queries.ask(assumed, failures, Queries.UNLIMITED, this::take);
    }

    private void take(Outcome outcome) {
        if (outcome == Outcome.EXHAUSTED) {
            List<CostTerm> core = queries.core();
            overlaps = core.stream().anyMatch(term -> inCores.get(term.variable)) ? overlaps + 1 : 0;
            core.forEach(term -> inCores.set(term.variable));
            cores.add(core);
            if (overlaps < MOST_OVERLAPS) {
                assumed.remove(core.get(core.size() - 1));
                queries.propagate(assumed, this::take);
                return;
            }
        }
        cores.sort(Comparator.comparingInt(List::size));
        continuation.accept(cores);
    }
}
