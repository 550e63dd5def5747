package dev.whittle.engine.learn;

import dev.whittle.engine.branch.Brancher;
import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.domain.AtomList;
import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.search.Counters;
import dev.whittle.engine.search.SearchSpace;
import dev.whittle.engine.search.SharedContext;
import dev.whittle.engine.work.Counter;
import java.util.ArrayList;
import java.util.List;

/**
 * Chronological backtracking with restarts. At each restart, what the abandoned path had refuted becomes clauses
 * (the reduced nld-nogoods of Lecoutre et al., 2007), so that no run repeats another and the search is complete.
 */
public final class RestartingSearch extends TrailedSearch {
    private static final int LONGEST_NOGOOD = 200;

    private final SearchStrategy strategy;
    private final Brancher brancher;
    /** The opposites of the decisions that have failed, and the level at which each was then taken. */
    private final AtomList refutations = new AtomList();

    private final IntList refutationLevels = new IntList();
    private final List<List<Atom>> pendingClauses = new ArrayList<>();
    private long runs = 1;
    private long failuresLeft;

    public RestartingSearch(
            SearchSpace space, SharedContext shared, SearchStrategy strategy, long seed, Counters counters) {
        super(space, shared, strategy, seed, counters);
        this.strategy = strategy;
        exchange().importOnlyShortClauses();
        brancher = newBrancher(strategy, seed);
        brancher.steerBy(strategy.followsIncumbent() ? guide : null);
        if (strategy.heuristic() != null) {
            brancher.returnToLastConflict();
        }
        failuresLeft = strategy.restarts().limit(runs);
    }

    @Override
    boolean recover() {
        brancher.noteFailure(store.conflict() == ClauseStore.NO_CLAUSE ? state.culprit() : -1);
        failuresLeft--;
        int level = trail.level() - 1;
        if (level < assumptions.level()) {
            backtrack(level);
            return false;
        }
        while (!refutationLevels.isEmpty() && refutationLevels.get(refutationLevels.size() - 1) > level) {
            refutationLevels.removeLast();
        }
        int last = refutationLevels.size();
        refutations.truncate(last);
        refutations.add(decisions.variable(level), decisions.relation(level), decisions.value(level));
        refutations.negate(last);
        refutationLevels.add(level);
        backtrack(level);
        state.apply(refutations.variable(last), refutations.relation(last), refutations.value(last));
        counters.increment(Counter.NODES);
        return true;
    }

    @Override
    boolean branch() {
        return branchBy(brancher);
    }

    @Override
    boolean wantsRestart() {
        return failuresLeft <= 0 && !hasAssumptions();
    }

    @Override
    void beforeRestart() {
        for (int i = 0; i < refutationLevels.size() && !hasAssumptions(); i++) {
            int level = refutationLevels.get(i);
            if (level < LONGEST_NOGOOD) {
                List<Atom> clause = new ArrayList<>();
                for (int above = 0; above < level; above++) {
                    clause.add(decisions.get(above).negate());
                }
                clause.add(refutations.get(i));
                pendingClauses.add(clause);
            }
        }
        refutationLevels.clear();
        if (failuresLeft <= 0) {
            failuresLeft = strategy.restarts().limit(++runs);
        }
    }

    @Override
    void atRoot() {
        for (List<Atom> clause : pendingClauses) {
            exchange().addClause(clause, clause.size(), now());
            if (exchange().mayShare(clause.size(), clause.size())) {
                exchange().share(clause, clause.size());
            }
            counters.increment(Counter.NOGOODS);
        }
        pendingClauses.clear();
    }
}
