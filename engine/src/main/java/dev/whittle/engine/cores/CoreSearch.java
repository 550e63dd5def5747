package dev.whittle.engine.cores;

import dev.whittle.engine.kernel.State;
import dev.whittle.engine.learn.LearningSearch;
import dev.whittle.engine.search.GlobalBounds;
import dev.whittle.engine.search.Outcome;
import dev.whittle.engine.search.SharedContext;
import dev.whittle.engine.work.Knowledge;
import dev.whittle.engine.work.SavedCores;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;

/**
 * Core-guided search. It assumes that the terms of the objective take their best values, and rewrites the objective by
 * the cores that it gets. Heavy terms come first (stratification), and the sums of new cores wait until the older terms
 * have no core left (weight-aware core extraction). When cores get hard, it takes turns with a plain search on the
 * rewritten objective (core boosting).
 *
 * <p>Its learning search must not be told the cutoff. A good one refutes most assumptions through the objective's sum,
 * and those cores are long and hide the short ones. So the cutoff only hardens terms, and is assumed while boosting.
 */
public final class CoreSearch {
    /** A new stratum takes the weights down to this part of the greatest that was left out. */
    private static final double STRATUM_SPAN = 0.6;

    /** It also ends with the weight at which it has gained one term in this many. */
    private static final int STRATUM_PART = 8;

    private static final long FIRST_PATIENCE = 1000;
    private static final long EXHAUSTION_FAILURES = 20;
    /** To minimise or exhaust a core may take twice the work of finding it, and this much for each term. */
    private static final long WORK_PER_TERM = 2000;

    private final State state;
    private final GlobalBounds bounds;
    private final Queries queries;
    private final Reformulation objective;
    private final CoreCollector collector;
    private final CoreMinimizer minimizer;
    private final CliqueFinder cliques;
    private final Shaver shaver;

    /** The terms that were last assumed. Their assumed levels stay until all of their cores are dealt with. */
    private List<CostTerm> stratum = List.of();
    /** The least weight of a term that is assumed. */
    private long threshold = Long.MAX_VALUE;
    /** The failures after which a query is given up. */
    private long patience = FIRST_PATIENCE;

    private Iterator<List<CostTerm>> pendingCores = List.<List<CostTerm>>of().iterator();
    private long workPerCore;

    /** Attaches itself to a search that has not run yet, and whose network has spare variables. */
    public CoreSearch(LearningSearch search, ObjectiveSum sum, SharedContext shared) {
        bounds = shared.bounds();
        state = search.state();
        queries = new Queries(search);
        SumReasoner reasoner = search.attach(trail -> new SumReasoner(state, trail));
        objective = new Reformulation(sum, search.compiled(), state, reasoner);
        collector = new CoreCollector(queries);
        minimizer = new CoreMinimizer(queries);
        cliques = new CliqueFinder(queries);
        shaver = new Shaver(queries);
        queries.atRoot(() -> {
            CoreArchive archive = new CoreArchive(search, reasoner, objective);
            SavedCores saved = shared.restored().cores();
            if (saved == null || !archive.restore(saved)) {
                objective.sliceSparseTerms();
            }
            shared.addLearner(literals -> new Knowledge(List.of(), List.of(), archive.save(literals)));
            next();
        });
    }

    /** Hears how a run of the search has ended, after any solution has been reported, and asks it anew if need be. */
    public void react(Outcome outcome) {
        queries.hear(outcome);
    }

    private void next() {
        queries.atRoot(() -> {
            objective.update(bounds.cutoff(), false);
            if (!objective.hasSpares() || objective.terms().isEmpty()) {
                improve();
                return;
            }
            while (pendingCores.hasNext()) {
                List<CostTerm> core = pendingCores.next();
                if (core.stream().allMatch(this::isInStratum)) {
                    shrink(core);
                    return;
                }
            }
            seekCores();
        });
    }

    private boolean isInStratum(CostTerm term) {
        return term.weight >= threshold && !term.delayed;
    }

    private void seekCores() {
        while (objective.terms().stream().noneMatch(this::isInStratum)) {
            widen();
        }
        stratum = objective.terms().stream()
                .filter(this::isInStratum)
                .sorted(Comparator.comparingLong(term -> -term.weight))
                .toList();
        stratum.forEach(term -> term.assumed = term.least(state));
        long workBefore = state.work();
        collector.collect(stratum, patience, cores -> {
            if (!cores.isEmpty()) {
                workPerCore = (state.work() - workBefore) / cores.size();
                pendingCores = cores.iterator();
                next();
            } else if (stratum.size() < objective.terms().size()) {
                widen();
                next();
            } else {
                threshold = Long.MAX_VALUE;
                queries.atRoot(this::improve);
            }
        });
    }

    /** Lets in the terms that were delayed, or else lighter ones. */
    private void widen() {
        boolean released = false;
        for (CostTerm term : objective.terms()) {
            released |= term.delayed && term.weight >= threshold;
            term.delayed = false;
        }
        if (!released) {
            long[] left = objective.terms().stream()
                    .mapToLong(term -> term.weight)
                    .filter(weight -> weight < threshold)
                    .sorted()
                    .toArray();
            long byCount = left[Math.max(0, left.length - 1 - objective.terms().size() / STRATUM_PART)];
            threshold = Math.max(byCount, (long) Math.ceil((double) left[left.length - 1] * STRATUM_SPAN));
        }
    }

    private void shrink(List<CostTerm> found) {
        long effort = 2 * workPerCore + WORK_PER_TERM * found.size();
        minimizer.minimize(found, effort, core -> {
            if (core.size() == 2) {
                List<CostTerm> others =
                        stratum.stream().filter(this::isInStratum).toList();
                cliques.grow(core, others, clique -> queries.atRoot(() -> relax(clique, clique.size() - 1, effort)));
            } else {
                queries.atRoot(() -> relax(core, 1, effort));
            }
        });
    }

    /** Takes that at least so many of the terms pass their assumed levels, of which the root may know already. */
    private void relax(List<CostTerm> core, int passing, long effort) {
        List<CostTerm> open = new ArrayList<>();
        int left = passing;
        for (CostTerm term : core) {
            if (term.least(state) > term.assumed) {
                left--;
            } else if (!state.isFixed(term.variable)) {
                open.add(term);
            }
        }
        if (left > open.size()) {
            refute();
        } else if (left > 0) {
            shaver.shave(objective.relax(open, left), EXHAUSTION_FAILURES, effort, this::next);
        } else if (core.size() == 1) {
            shaver.shave(core.get(0), EXHAUSTION_FAILURES, effort, this::next);
        } else {
            next();
        }
    }

    private void refute() {
        objective.refute();
        next();
    }

    /** Seeks a better solution with no term assumed, and the rewritten objective to prune by. */
    private void improve() {
        objective.update(bounds.cutoff(), true);
        queries.ask(List.of(objective.asGoodAs(bounds.cutoff())), patience, Queries.UNLIMITED, outcome -> {
            patience += outcome == Outcome.PAUSED ? patience / 2 : 0;
            queries.atRoot(outcome == Outcome.EXHAUSTED ? this::refute : this::next);
        });
    }
}
