package dev.whittle.engine.learn;

import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.kernel.Trail;
import java.util.Arrays;
import java.util.BitSet;

/** Clauses in one array, each watched by two of its literals. It follows a trail, ahead of every propagator. */
final class ClauseStore implements Trail.Follower {
    static final int NO_CLAUSE = -1;

    /** The glue of a clause that is part of the model, and never forgotten. */
    static final int PERMANENT = 0;

    // A clause is its glue (the levels that it spans, or LBD), when it was last used, its flags, where the last search
    // for a watch ended (Gent, 2013), its size, and its literals.
    static final int GLUE = 0;
    static final int LAST_USE = 1;
    static final int FLAGS = 2;
    private static final int SEARCH_FROM = 3;
    static final int SIZE = 4;
    static final int LITERALS = 5;

    /** The flag of a clause that is deleted. It stays readable, as a reason, until the store is next cleared. */
    static final int DELETED = 1;
    /** The flag of a clause from another member that no conflict has used yet. */
    static final int IMPORTED = 2;

    static final int VIVIFIED = 4;

    private static final int[] UNWATCHED = {};

    int[] memory = new int[1 << 12];
    int memorySize;
    /** The part of the memory that deleted clauses take. */
    int wasted;

    private final State state;
    private final AtomTable atoms;
    private final Activity activity;
    /**
     * For each literal, the clauses to visit when it becomes true: pairs of a clause and a literal that satisfies it. A
     * binary clause is stored inverted, and is never looked at.
     */
    private int[][] watchers = new int[0][];
    /** The length in use of each list. It lies apart, as most literals that become true have no watcher. */
    private int[] watcherEnds = new int[0];

    private int conflict = NO_CLAUSE;

    ClauseStore(State state, AtomTable atoms, Activity activity) {
        this.state = state;
        this.atoms = atoms;
        this.activity = activity;
    }

    static int causeOf(int clause) {
        return Trail.FIRST_CLAUSE - clause;
    }

    static int clauseOf(int cause) {
        return Trail.FIRST_CLAUSE - cause;
    }

    /** The clause that the last propagation falsified, if it was one. */
    int conflict() {
        return conflict;
    }

    /** Stores a clause of two or more literals, and watches the first two. */
    int add(IntList literals, int glue, int now) {
        int clause = memorySize;
        memorySize += LITERALS + literals.size();
        if (memorySize > memory.length) {
            memory = Arrays.copyOf(memory, memorySize + memorySize / 2);
        }
        memory[clause + GLUE] = glue;
        memory[clause + LAST_USE] = now;
        memory[clause + FLAGS] = 0;
        memory[clause + SEARCH_FROM] = 2;
        memory[clause + SIZE] = literals.size();
        for (int i = 0; i < literals.size(); i++) {
            memory[clause + LITERALS + i] = literals.get(i);
        }
        int tagged = literals.size() == 2 ? ~clause : clause;
        watch(literals.get(0), tagged, literals.get(1));
        watch(literals.get(1), tagged, literals.get(0));
        return clause;
    }

    int next(int clause) {
        return clause + LITERALS + memory[clause + SIZE];
    }

    boolean has(int clause, int flags) {
        return (memory[clause + FLAGS] & flags) != 0;
    }

    /** Flags all clauses from one on as imported. */
    void markImported(int first) {
        for (int clause = first; clause < memorySize; clause = next(clause)) {
            memory[clause + FLAGS] |= IMPORTED;
        }
    }

    /** Deletes clauses at any level, but not during propagation. Only the lists that watch them are touched. */
    void delete(IntList clauses) {
        BitSet touched = new BitSet();
        for (int i = 0; i < clauses.size(); i++) {
            int clause = clauses.get(i);
            memory[clause + FLAGS] |= DELETED;
            wasted += next(clause) - clause;
            touched.set(memory[clause + LITERALS] ^ 1);
            touched.set(memory[clause + LITERALS + 1] ^ 1);
        }
        touched.stream().forEach(this::dropDeletedWatchers);
    }

    /** The same for one clause. */
    void delete(int clause) {
        memory[clause + FLAGS] |= DELETED;
        wasted += next(clause) - clause;
        unwatch(memory[clause + LITERALS] ^ 1, clause);
        unwatch(memory[clause + LITERALS + 1] ^ 1, clause);
    }

    /** Empties the store but not its memory, which can be read on while clauses no longer than before are added. */
    void clear() {
        memorySize = 0;
        wasted = 0;
        Arrays.fill(watcherEnds, 0);
    }

    @Override
    public boolean settle() {
        atoms.catchUp();
        IntList fresh = atoms.fresh;
        for (int i = 0; i < fresh.size(); i++) {
            int literal = fresh.get(i);
            if (literal < watcherEnds.length && watcherEnds[literal] > 0 && !visit(literal)) {
                state.addWork(fresh.size() / 3);
                return false;
            }
        }
        state.addWork(fresh.size() / 3);
        fresh.clear();
        return true;
    }

    @Override
    public void release(int firstEntry, boolean undone) {
        conflict = NO_CLAUSE;
        if (undone) {
            atoms.undo(firstEntry, activity);
        } else {
            atoms.commit();
        }
    }

    private boolean visit(int trueLiteral) {
        boolean[] truths = atoms.truths;
        int[] list = watchers[trueLiteral];
        int end = watcherEnds[trueLiteral];
        int kept = 0;
        int at = 0;
        state.addWork(end / 8);
        while (at < end) {
            int tagged = list[at++];
            int other = list[at++];
            if (!truths[other] && tagged >= 0) {
                other = moveWatch(tagged, trueLiteral ^ 1, truths);
                if (other == AtomTable.NONE) {
                    continue;
                }
            }
            list[kept++] = tagged;
            list[kept++] = other;
            if (!truths[other]) {
                int clause = tagged < 0 ? ~tagged : tagged;
                if (truths[other ^ 1]) {
                    conflict = clause;
                    System.arraycopy(list, at, list, kept, end - at);
                    break;
                }
                atoms.enforce(other, causeOf(clause));
            }
        }
        watcherEnds[trueLiteral] = kept + end - at;
        return conflict == NO_CLAUSE;
    }

    /** Watches another literal in place of a false one; if it need not or cannot, returns the other watched one. */
    private int moveWatch(int clause, int falseLiteral, boolean[] truths) {
        int[] words = memory;
        int first = clause + LITERALS;
        int other = words[first] ^ words[first + 1] ^ falseLiteral;
        if (truths[other]) {
            return other;
        }
        int size = words[clause + SIZE];
        int at = words[clause + SEARCH_FROM];
        for (int tried = 2; tried < size; tried++) {
            int literal = words[first + at];
            if (!truths[literal ^ 1]) {
                state.addWork(1 + tried / 8);
                words[clause + SEARCH_FROM] = at;
                if (truths[literal]) {
                    return literal;
                }
                words[first] = other;
                words[first + 1] = literal;
                words[first + at] = falseLiteral;
                watch(literal, clause, other);
                return AtomTable.NONE;
            }
            at = at + 1 == size ? 2 : at + 1;
        }
        return other;
    }

    private void watch(int literal, int tagged, int other) {
        int trigger = literal ^ 1;
        if (trigger >= watchers.length) {
            int known = watchers.length;
            watchers = Arrays.copyOf(watchers, 2 * trigger + 2);
            watcherEnds = Arrays.copyOf(watcherEnds, watchers.length);
            Arrays.fill(watchers, known, watchers.length, UNWATCHED);
        }
        int[] list = watchers[trigger];
        int end = watcherEnds[trigger];
        if (end == list.length) {
            list = Arrays.copyOf(list, 2 * end + 4);
            watchers[trigger] = list;
        }
        list[end] = tagged;
        list[end + 1] = other;
        watcherEnds[trigger] = end + 2;
    }

    private void unwatch(int trigger, int clause) {
        int[] list = watchers[trigger];
        int last = watcherEnds[trigger] - 2;
        int at = last;
        while (list[at] != clause && list[at] != ~clause) {
            at -= 2;
        }
        System.arraycopy(list, at + 2, list, at, last - at);
        watcherEnds[trigger] = last;
    }

    private void dropDeletedWatchers(int trigger) {
        int[] list = watchers[trigger];
        int kept = 0;
        for (int at = 0; at < watcherEnds[trigger]; at += 2) {
            if (!has(list[at] < 0 ? ~list[at] : list[at], DELETED)) {
                list[kept++] = list[at];
                list[kept++] = list[at + 1];
            }
        }
        watcherEnds[trigger] = kept;
    }
}
