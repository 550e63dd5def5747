package dev.whittle.engine.cores;

import dev.whittle.engine.kernel.State;
import dev.whittle.engine.search.Outcome;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;

/**
 * At-most-one detection: grows a core of two terms into a clique, in which each term at its least level pushes all
 * others up by propagation. One clique of {@code k} terms does the work of {@code k - 1} nested cores.
 */
final class CliqueFinder {
    private final Queries queries;
    private List<CostTerm> clique = List.of();
    /** The terms that all members so far push up. */
    private List<CostTerm> candidates = List.of();

    private Consumer<List<CostTerm>> continuation = found -> {};

    CliqueFinder(Queries queries) {
        this.queries = queries;
    }

    void grow(List<CostTerm> pair, List<CostTerm> others, Consumer<List<CostTerm>> then) {
        clique = new ArrayList<>(pair);
        candidates = new ArrayList<>(others);
        candidates.removeAll(pair);
        continuation = then;
        probe(0);
    }

    private void probe(int member) {
        queries.propagate(List.of(clique.get(member)), outcome -> {
            State state = queries.state();
            state.addWork(candidates.size() / 4);
            candidates.removeIf(term -> outcome == Outcome.EXHAUSTED || term.least(state) <= term.assumed);
            if (candidates.isEmpty()) {
                continuation.accept(clique);
                return;
            }
            if (member == clique.size() - 1) {
                CostTerm heaviest = candidates.stream()
                        .max(Comparator.comparingLong(term -> term.weight))
                        .orElseThrow();
                candidates.remove(heaviest);
                clique.add(heaviest);
            }
            probe(member + 1);
        });
    }
}
