package dev.whittle.engine.learn;

import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.kernel.Propagation;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.kernel.Trail;

/**
 * Vivification (Luo et al., 2017): shortens the better learnt clauses by denying their literals one after another, and
 * keeping those that a failure, or the truth of a later one, rests on. All propagators take part.
 */
final class Vivifier {
    /** It gets this part of the search's work. */
    private static final double SHARE = 0.1;

    /** A round cannot be paused, so it is kept short. */
    private static final long MOST_WORK_PER_ROUND = 1_000_000;

    private static final int CONFLICTS_BETWEEN_ROUNDS = 500;

    private final State state;
    private final Trail trail;
    private final AtomTable atoms;
    private final ClauseStore store;
    private final CoreExtractor cores;
    private final ClauseExchange exchange;
    private final IntList literals = new IntList();
    /** The literal that was denied at each level from 1. */
    private final IntList denied = new IntList();

    private final IntList shorter = new IntList();
    private long spent;
    private int lastRound;

    Vivifier(
            State state,
            Trail trail,
            AtomTable atoms,
            ClauseStore store,
            CoreExtractor cores,
            ClauseExchange exchange) {
        this.state = state;
        this.trail = trail;
        this.atoms = atoms;
        this.store = store;
        this.cores = cores;
        this.exchange = exchange;
    }

    boolean isDue(int now) {
        return now - lastRound >= CONFLICTS_BETWEEN_ROUNDS;
    }

    /** At the root's fixpoint, goes through the youngest clauses. It stops at a unit, which it leaves to propagate. */
    void run(int now) {
        lastRound = now;
        long before = state.work();
        long limit = before + Math.min(MOST_WORK_PER_ROUND, (long) (SHARE * (double) before) - spent);
        IntList candidates = new IntList();
        for (int clause = 0; clause < store.memorySize; clause = store.next(clause)) {
            int glue = store.memory[clause + ClauseStore.GLUE];
            boolean isFresh = !store.has(clause, ClauseStore.DELETED | ClauseStore.IMPORTED | ClauseStore.VIVIFIED);
            if (isFresh
                    && glue != ClauseStore.PERMANENT
                    && glue <= ClauseReducer.MIDDLE_GLUE
                    && store.memory[clause + ClauseStore.SIZE] > 2) {
                candidates.add(clause);
            }
        }
        while (!candidates.isEmpty() && state.work() < limit && trail.size() == 0) {
            vivify(candidates.removeLast(), limit);
        }
        spent += state.work() - before;
    }

    private void vivify(int clause, long workLimit) {
        store.memory[clause + ClauseStore.FLAGS] |= ClauseStore.VIVIFIED;
        literals.clear();
        for (int at = clause + ClauseStore.LITERALS; at < store.next(clause); at++) {
            if (atoms.truths[store.memory[at]]) {
                return;
            }
            literals.add(store.memory[at]);
        }
        boolean found = findImplied(workLimit);
        trail.backtrack(0);
        if (!found || shorter.isEmpty() || shorter.size() == literals.size()) {
            return;
        }
        store.delete(clause);
        int glue = Math.min(store.memory[clause + ClauseStore.GLUE], shorter.size());
        exchange.share(shorter, glue);
        if (shorter.size() == 1) {
            atoms.enforce(shorter.get(0), Trail.DECISION);
        } else {

            int added = store.add(shorter, glue, store.memory[clause + ClauseStore.LAST_USE]);
            store.memory[added + ClauseStore.FLAGS] |= ClauseStore.VIVIFIED;
        }
    }

    /** Puts literals that make a clause by themselves into {@link #shorter}, unless the work runs out. */
    private boolean findImplied(long workLimit) {
        denied.clear();
        shorter.clear();
        for (int i = 0; i < literals.size(); i++) {
            int literal = literals.get(i);
            if (atoms.truths[literal]) {
                shorter.add(literal);
                keep(cores.levelsBehind(atoms.variable(literal), atoms.relation(literal), atoms.value(literal)));
                return true;
            }
            if (!atoms.truths[literal ^ 1]) {
                denied.add(literal);
                trail.pushLevel();
                atoms.enforce(literal ^ 1, Trail.DECISION);
                Propagation result = state.propagate(workLimit);
                if (result == Propagation.FAILED) {
                    keep(cores.levelsBehindFailure());
                }
                if (result != Propagation.FIXPOINT) {
                    return result == Propagation.FAILED;
                }
            }
        }
        return false;
    }

    private void keep(IntList levels) {
        for (int i = 0; i < levels.size(); i++) {
            shorter.add(denied.get(levels.get(i) - 1));
        }
    }
}
