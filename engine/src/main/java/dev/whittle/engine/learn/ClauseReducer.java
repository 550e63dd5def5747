package dev.whittle.engine.learn;

import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.domain.LongList;
import java.util.Arrays;
import java.util.BitSet;

/** Bounds a {@link ClauseStore} by quality and memory, and an {@link AtomTable} by what is still in use. */
final class ClauseReducer {
    private static final int FIRST_LIMIT = 6000;
    private static final int LIMIT_STEP = 400;
    private static final int MOST_CLAUSES = 200_000;
    /** In {@code int}s, beyond what the last reduction left. */
    private static final int MOST_NEW_MEMORY = 4 << 20;

    private static final int FIRST_ATOM_LIMIT = 20_000;
    /** Clauses of this glue or less go last (Audemard and Simon, 2009). */
    private static final int CORE_GLUE = 3;
    /** A level more of glue weighs as much as lying unused for this many conflicts. */
    private static final int CONFLICTS_PER_GLUE = 200;

    private static final int WORST_GLUE = 30;

    private final ClauseStore store;
    private final AtomTable atoms;
    private final Activity activity;
    private int clauseLimit = FIRST_LIMIT;
    private int memoryLimit = Integer.MAX_VALUE;
    private int atomLimit = FIRST_ATOM_LIMIT;

    ClauseReducer(ClauseStore store, AtomTable atoms, Activity activity) {
        this.store = store;
        this.atoms = atoms;
        this.activity = activity;
    }

    /** Takes all that is stored now for granted when it measures growth. */
    void noteSize() {
        memoryLimit = store.memorySize + MOST_NEW_MEMORY;
        atomLimit = FIRST_ATOM_LIMIT + 2 * atoms.integerAtoms();
    }

    boolean isDue() {
        return store.learntCount > clauseLimit || store.memorySize > memoryLimit || atoms.integerAtoms() > atomLimit;
    }

    /** At the root's fixpoint, drops the worse half of the learnt clauses, and all that the root has decided. */
    void reduce(int now) {
        long threshold = medianBadness(now);
        int[] memory = store.memory;
        int end = store.memorySize;
        store.clear();
        BitSet used = new BitSet();
        IntList literals = new IntList();
        for (int clause = 0, next; clause < end; clause = next) {
            next = store.next(clause);
            int glue = memory[clause + ClauseStore.GLUE];
            boolean wanted = glue == ClauseStore.PERMANENT || badness(clause, now) < threshold;
            if (wanted && readUnlessSatisfied(clause, next, literals)) {
                store.add(literals, glue, memory[clause + ClauseStore.LAST_USE]);
                for (int i = 0; i < literals.size(); i++) {
                    used.set(literals.get(i) >> 1);
                }
            }
        }
        activity.markRecent(used);
        atoms.retain(used);
        clauseLimit = Math.min(MOST_CLAUSES, clauseLimit + LIMIT_STEP);
        noteSize();
    }

    private boolean readUnlessSatisfied(int clause, int end, IntList literals) {
        literals.clear();
        for (int at = clause + ClauseStore.LITERALS; at < end; at++) {
            int literal = store.memory[at];
            if (atoms.truths[literal]) {
                return false;
            }
            if (!atoms.truths[literal ^ 1]) {
                literals.add(literal);
            }
        }
        return true;
    }

    private long medianBadness(int now) {
        LongList all = new LongList();
        for (int clause = 0; clause < store.memorySize; clause = store.next(clause)) {
            if (store.memory[clause + ClauseStore.GLUE] != ClauseStore.PERMANENT) {
                all.add(badness(clause, now));
            }
        }
        long[] sorted = all.toArray();
        Arrays.sort(sorted);
        return sorted.length == 0 ? 0 : sorted[sorted.length / 2];
    }

    private long badness(int clause, int now) {
        int glue = store.memory[clause + ClauseStore.GLUE];
        long idle = (long) now - store.memory[clause + ClauseStore.LAST_USE];
        return glue <= CORE_GLUE ? idle / 64 : idle + (long) CONFLICTS_PER_GLUE * Math.min(glue, WORST_GLUE);
    }
}
