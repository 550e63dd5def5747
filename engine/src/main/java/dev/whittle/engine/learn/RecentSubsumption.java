package dev.whittle.engine.learn;

import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.kernel.State;
import java.util.Arrays;

/**
 * Deletes those of the last few learnt clauses that a new one subsumes, as CaDiCaL's eager subsumption does. A bound
 * counts as implied by any stronger one, so a clause that was learnt again with a bound moved on replaces the first.
 */
final class RecentSubsumption {
    private static final int RECENT = 16;

    private final State state;
    private final AtomTable atoms;
    private final ClauseStore store;
    private final int[] recent = new int[RECENT];
    /** For each variable's lower and upper bound, its literal in the new clause. */
    private final int[] boundLiterals;

    private boolean[] inClause = new boolean[0];
    private int added;

    RecentSubsumption(State state, AtomTable atoms, ClauseStore store) {
        this.state = state;
        this.atoms = atoms;
        this.store = store;
        boundLiterals = new int[2 * state.network().variableCount()];
        Arrays.fill(boundLiterals, AtomTable.NONE);
        forget();
    }

    /** Hears that the clauses have moved. */
    void forget() {
        Arrays.fill(recent, ClauseStore.NO_CLAUSE);
    }

    /** Hears of a learnt clause, which has just been stored. */
    void add(int clause, IntList literals) {
        if (inClause.length < 2 * atoms.limit()) {
            inClause = new boolean[4 * atoms.limit()];
        }
        mark(literals, true);
        for (int old : recent) {
            if (old != ClauseStore.NO_CLAUSE
                    && !store.has(old, ClauseStore.DELETED)
                    && isSubsumed(old, literals.size())) {
                int[] memory = store.memory;
                memory[clause + ClauseStore.GLUE] =
                        Math.min(memory[clause + ClauseStore.GLUE], memory[old + ClauseStore.GLUE]);
                store.delete(old);
            }
        }
        mark(literals, false);
        recent[added++ & (RECENT - 1)] = clause;
    }

    private void mark(IntList literals, boolean marked) {
        for (int i = 0; i < literals.size(); i++) {
            int literal = literals.get(i);
            inClause[literal] = marked;
            if (boundSlot(literal) >= 0) {
                boundLiterals[boundSlot(literal)] = marked ? literal : AtomTable.NONE;
            }
        }
    }

    /** Whether so many literals of a clause are each implied by one of the new clause. If it errs, a learnt clause is lost. */
    private boolean isSubsumed(int clause, int needed) {
        int spare = store.memory[clause + ClauseStore.SIZE] - needed;
        int first = clause + ClauseStore.LITERALS;
        int at = first;
        for (int end = store.next(clause); at < end && spare >= 0; at++) {
            spare -= isImplied(store.memory[at]) ? 0 : 1;
        }
        state.addWork((at - first) / 4);
        return spare >= 0;
    }

    private boolean isImplied(int literal) {
        if (inClause[literal]) {
            return true;
        }
        int slot = boundSlot(literal);
        return slot >= 0
                && boundLiterals[slot] != AtomTable.NONE
                && atoms.relation(literal).holds(atoms.value(boundLiterals[slot]), atoms.value(literal));
    }

    private int boundSlot(int literal) {
        Relation relation = atoms.relation(literal);
        return relation == Relation.AT_LEAST || relation == Relation.AT_MOST
                ? 2 * atoms.variable(literal) + (literal & 1)
                : -1;
    }
}
