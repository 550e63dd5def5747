package dev.whittle.engine.learn;

import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.kernel.Trail;
import java.util.Arrays;

/** Clauses in one array, each watched by two of its literals. It follows a trail, ahead of every propagator. */
final class ClauseStore implements Trail.Follower {
    static final int NO_CLAUSE = -1;

    /** The glue of a clause that is part of the model, and never forgotten. */
    static final int PERMANENT = 0;

    // A clause is its size, its glue (the levels that it spanned), when it was last used, and its literals.
    static final int SIZE = 0;
    static final int GLUE = 1;
    static final int LAST_USE = 2;
    static final int LITERALS = 3;

    private static final int[] UNWATCHED = {1};

    int[] memory = new int[1 << 12];
    int memorySize;
    int learntCount;

    private final State state;
    private final AtomTable atoms;
    private final Activity activity;
    /**
     * For each literal, the clauses to visit when it becomes true: the length in use, then pairs of a clause and a
     * literal that satisfies it. A binary clause is stored inverted, and is never looked at.
     */
    private int[][] watchers = new int[0][];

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
        memory[clause + SIZE] = literals.size();
        memory[clause + GLUE] = glue;
        memory[clause + LAST_USE] = now;
        for (int i = 0; i < literals.size(); i++) {
            memory[clause + LITERALS + i] = literals.get(i);
        }
        learntCount += glue == PERMANENT ? 0 : 1;
        int tagged = literals.size() == 2 ? ~clause : clause;
        watch(literals.get(0), tagged, literals.get(1));
        watch(literals.get(1), tagged, literals.get(0));
        return clause;
    }

    int next(int clause) {
        return clause + LITERALS + memory[clause + SIZE];
    }

    /** Empties the store but not its memory, which can be read on while clauses no longer than before are added. */
    void clear() {
        memorySize = 0;
        learntCount = 0;
        for (int[] list : watchers) {
            list[0] = 1;
        }
    }

    @Override
    public boolean settle() {
        atoms.catchUp();
        IntList fresh = atoms.fresh;
        for (int i = 0; i < fresh.size(); i++) {
            int literal = fresh.get(i);
            if (literal < watchers.length && watchers[literal][0] > 1 && !visit(literal)) {
                return false;
            }
        }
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
        int end = list[0];
        int kept = 1;
        int at = 1;
        state.addWork(end / 8);
        while (at < end && conflict == NO_CLAUSE) {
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
                } else {
                    atoms.enforce(other, causeOf(clause));
                }
            }
        }
        System.arraycopy(list, at, list, kept, end - at);
        list[0] = kept + end - at;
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
        int end = first + words[clause + SIZE];
        for (int at = first + 2; at < end; at++) {
            int literal = words[at];
            if (!truths[literal ^ 1]) {
                words[first] = other;
                words[first + 1] = literal;
                words[at] = falseLiteral;
                watch(literal, clause, other);
                state.addWork(1 + (at - first) / 8);
                return AtomTable.NONE;
            }
        }
        return other;
    }

    private void watch(int literal, int tagged, int other) {
        int trigger = literal ^ 1;
        if (trigger >= watchers.length) {
            int known = watchers.length;
            watchers = Arrays.copyOf(watchers, 2 * trigger + 2);
            Arrays.fill(watchers, known, watchers.length, UNWATCHED);
        }
        int[] list = watchers[trigger];
        int end = list[0];
        if (end == list.length) {
            list = Arrays.copyOf(list, 2 * end + 3);
            watchers[trigger] = list;
        }
        list[end] = tagged;
        list[end + 1] = other;
        list[0] = end + 2;
    }
}
