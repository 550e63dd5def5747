package dev.whittle.engine.learn;

import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.domain.LongList;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Bounds a {@link ClauseStore} by quality and memory, and an {@link AtomTable} by what is still in use. Learnt clauses
 * lie in three tiers by glue (Oh, 2015). Those of the first two stay while they are used now and then, and of all
 * others each reduction deletes the worse half. Imports are counted apart, so that they never evict a member's own.
 */
final class ClauseReducer {
    static final int CORE_GLUE = 2;
    static final int MIDDLE_GLUE = 6;

    /** For how many conflicts a clause of the first and the second tier may lie unused. */
    private static final int CORE_IDLE = 100_000;

    private static final int MIDDLE_IDLE = 6000;

    /** The conflicts before the first reduction. They grow with the root of the reductions' number. */
    private static final int FIRST_INTERVAL = 1000;

    private static final int MOST_CLAUSES = 200_000;
    private static final int MOST_IMPORTS = 5000;
    /** In {@code int}s, beyond what the last reduction left. */
    private static final int MOST_NEW_MEMORY = 4 << 20;

    private static final int FIRST_ATOM_LIMIT = 20_000;
    /** In the last tier, a level more of glue weighs as much as lying unused for this many conflicts. */
    private static final int CONFLICTS_PER_GLUE = 50;

    private static final int WORST_GLUE = 30;

    private final ClauseStore store;
    private final AtomTable atoms;
    private final Activity activity;
    private int reductions;
    private int lastReduction;
    private int interval = FIRST_INTERVAL;
    private int memoryLimit = Integer.MAX_VALUE;
    private int atomLimit = FIRST_ATOM_LIMIT;

    ClauseReducer(ClauseStore store, AtomTable atoms, Activity activity) {
        this.store = store;
        this.atoms = atoms;
        this.activity = activity;
    }

    /** Takes all that is stored now for granted when it measures growth. */
    void noteSize() {
        memoryLimit = store.memorySize - store.wasted + MOST_NEW_MEMORY;
        atomLimit = FIRST_ATOM_LIMIT + 2 * atoms.integerAtoms();
    }

    /** At any fixpoint, deletes clauses if it is time to. */
    void reduceIfDue(int now) {
        if (now - lastReduction >= interval || store.memorySize - store.wasted > memoryLimit) {
            reduce(now);
        }
    }

    /** Whether the next visit to the root should {@link #collect}. */
    boolean wantsCollection() {
        return store.wasted > store.memorySize / 3 || atoms.integerAtoms() > atomLimit;
    }

    /** Whether so much is wasted that the search should go to the root for that. */
    boolean needsCollection() {
        return store.wasted > store.memorySize / 2 + MOST_NEW_MEMORY || atoms.integerAtoms() > 2 * atomLimit;
    }

    /** At the root's fixpoint, frees the memory of deleted clauses, of all that the root has decided, and of idle atoms. */
    void collect() {
        int[] memory = store.memory;
        int end = store.memorySize;
        store.clear();
        BitSet used = new BitSet();
        IntList literals = new IntList();
        for (int clause = 0, next; clause < end; clause = next) {
            next = store.next(clause);
            int flags = memory[clause + ClauseStore.FLAGS];
            if (!store.has(clause, ClauseStore.DELETED) && readUnlessSatisfied(clause, next, literals)) {
                int moved =
                        store.add(literals, memory[clause + ClauseStore.GLUE], memory[clause + ClauseStore.LAST_USE]);
                memory[moved + ClauseStore.FLAGS] = flags;
                for (int i = 0; i < literals.size(); i++) {
                    used.set(literals.get(i) >> 1);
                }
            }
        }
        activity.markRecent(used);
        atoms.retain(used);
        noteSize();
    }

    /** The clauses that were learnt or have been used, in the order in which reductions would spare them. */
    static long[] rankLearnt(ClauseStore store, int now) {
        LongList learnt = new LongList();
        for (int clause = 0; clause < store.memorySize; clause = store.next(clause)) {
            int glue = store.memory[clause + ClauseStore.GLUE];
            if (glue != ClauseStore.PERMANENT && !store.has(clause, ClauseStore.DELETED | ClauseStore.IMPORTED)) {
                int idle = idleness(store, clause, now);
                learnt.add(ranked(clause, badness(glue, idle) + (isGuarded(glue, idle) ? 0 : CORE_IDLE)));
            }
        }
        long[] sorted = learnt.toArray();
        Arrays.sort(sorted);
        return sorted;
    }

    static int clauseOf(long ranked) {
        return Integer.MAX_VALUE - (int) ranked;
    }

    /** Of equals, the younger comes first. */
    private static long ranked(int clause, long badness) {
        return badness << Integer.SIZE | (Integer.MAX_VALUE - clause);
    }

    private static int idleness(ClauseStore store, int clause, int now) {
        return Math.min(now - store.memory[clause + ClauseStore.LAST_USE], Integer.MAX_VALUE / 2);
    }

    private static long badness(int glue, int idle) {
        return idle + (long) CONFLICTS_PER_GLUE * Math.min(glue, WORST_GLUE);
    }

    private static boolean isGuarded(int glue, int idle) {
        return glue <= MIDDLE_GLUE && idle < (glue <= CORE_GLUE ? CORE_IDLE : MIDDLE_IDLE);
    }

    private void reduce(int now) {
        LongList guarded = new LongList();
        LongList local = new LongList();
        LongList imported = new LongList();
        for (int clause = 0; clause < store.memorySize; clause = store.next(clause)) {
            int glue = store.memory[clause + ClauseStore.GLUE];
            if (glue == ClauseStore.PERMANENT || store.has(clause, ClauseStore.DELETED)) {
                continue;
            }
            int idle = idleness(store, clause, now);
            boolean isGuarded = isGuarded(glue, idle);
            LongList pool = store.has(clause, ClauseStore.IMPORTED) ? imported : isGuarded ? guarded : local;
            pool.add(ranked(clause, badness(glue, idle)));
        }
        boolean isFull = store.memorySize - store.wasted > memoryLimit;
        IntList doomed = new IntList();
        condemnAllBut(isFull ? guarded.size() / 2 : MOST_CLAUSES, guarded, doomed);
        condemnAllBut(local.size() / 2, local, doomed);
        condemnAllBut(MOST_IMPORTS, imported, doomed);
        store.delete(doomed);
        lastReduction = now;
        interval = (int) (FIRST_INTERVAL * Math.sqrt(++reductions + 1));
        memoryLimit = store.memorySize - store.wasted + MOST_NEW_MEMORY;
    }

    private static void condemnAllBut(int best, LongList pool, IntList doomed) {
        if (pool.size() > best) {
            long[] ranked = pool.toArray();
            Arrays.sort(ranked);
            for (int rank = best; rank < ranked.length; rank++) {
                doomed.add(clauseOf(ranked[rank]));
            }
        }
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
}
