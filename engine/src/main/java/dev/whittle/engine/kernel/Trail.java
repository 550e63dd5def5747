package dev.whittle.engine.kernel;

import dev.whittle.engine.domain.AtomList;
import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.LongList;
import dev.whittle.engine.domain.Relation;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A record of every write to a state, in order and with its cause, so that writes can be undone and explained.
 *
 * <p>Each entry is an atom that became true. One write may give several: the atom written, a bound that moved on past
 * holes, and the equality of a variable that became fixed. A Boolean gives just one, a bound. Entries are grouped into
 * levels; what is {@link #commit committed} at level 0 has no entry, and counts as true from the start.
 */
public final class Trail {
    /** No entry. */
    public static final int ROOT = -1;

    // Causes. A propagator's is its number, and those from FIRST_CLAUSE down are the follower's own.
    public static final int DECISION = -1;
    static final int PAST_HOLES = -2;
    static final int FROM_EQUALITY = -3;
    static final int FROM_BOUNDS = -4;
    /** The cause of what is written by the {@link #attach attached} reasoner. */
    public static final int ATTACHED = -5;

    static final int STORED = -6;
    public static final int FIRST_CLAUSE = -7;

    private static final Relation[] RELATIONS = Relation.values();
    private static final int FIRST_CAPACITY = 1024;

    /** Reacts to new entries before any propagator does. */
    public interface Follower {
        /** Deals with all entries that it has not seen, and says whether that went without a failure. */
        boolean settle();

        /** Hears that the entries from the given one on are about to go: undone, or else committed. */
        void release(int firstEntry, boolean undone);
    }

    /** A reasoner that belongs to one search alone, and so is not in the network. */
    public interface Attachment {
        /** Explains a write or a failure that was blamed on {@link #ATTACHED}. */
        void explain(Explanation why);

        /** Hears that the entries from the given one on are about to go: undone, or else committed. */
        void release(int firstEntry, boolean undone);
    }

    final State state;
    int size;
    int[] variables = new int[FIRST_CAPACITY];
    long[] values = new long[FIRST_CAPACITY];
    /** The bound before the entry. */
    long[] oldValues = new long[FIRST_CAPACITY];

    long[] hints = new long[FIRST_CAPACITY];
    final Chains chains;
    final StoredReasons stored = new StoredReasons();
    /** For each dense domain that has lost a value, the entry that removed each. */
    private final int[][] holeEntries;
    /** The entry's relation in the low two bits, and above them that of the write. */
    private byte[] relations = new byte[FIRST_CAPACITY];

    private int[] causes = new int[FIRST_CAPACITY];
    private int[] levels = new int[FIRST_CAPACITY];
    private final long[] rootBounds;
    private final IntList levelStarts = new IntList();
    private final IntList levelWords = new IntList();
    private final IntList savedIndices = new IntList();
    private final LongList savedWords = new LongList();
    private @Nullable Follower follower;

    @Nullable
    Attachment attached;

    /** The write that would have emptied a domain, if one has since the last backtrack. */
    final AtomList wipeOut = new AtomList();

    /** Starts recording the writes to a state, which can then no longer be restored from copies. */
    public Trail(State state) {
        this.state = state;
        Network network = state.network;
        chains = new Chains(network.variableCount(), FIRST_CAPACITY);
        holeEntries = new int[network.integerCount][];
        rootBounds = new long[2 * network.variableCount()];
        for (int variable = 0; variable < network.variableCount(); variable++) {
            noteRootBounds(variable);
        }
        state.trail = this;
    }

    public void follow(Follower newFollower) {
        follower = newFollower;
    }

    public void attach(Attachment attachment) {
        attached = attachment;
    }

    /** Blames the next writes on a {@link #DECISION}, a clause or what is {@link #ATTACHED}. */
    public void blame(int cause) {
        state.cause = cause;
    }

    public int size() {
        return size;
    }

    public int level() {
        return levelStarts.size();
    }

    /** The first entry above the given level. */
    public int endOfLevel(int level) {
        return level < level() ? levelStarts.get(level) : size;
    }

    public int variable(int entry) {
        return variables[entry];
    }

    public Relation relation(int entry) {
        return RELATIONS[relations[entry] & 3];
    }

    public long value(int entry) {
        return values[entry];
    }

    /** For a bound, what it was before. */
    public long oldValue(int entry) {
        return oldValues[entry];
    }

    public int cause(int entry) {
        return causes[entry];
    }

    public int levelOf(int entry) {
        return levels[entry];
    }

    public long rootMin(int variable) {
        return rootBounds[2 * variable];
    }

    public long rootMax(int variable) {
        return rootBounds[2 * variable + 1];
    }

    /** The first entry that implied an atom which is true now, or {@link #ROOT}. */
    public int entryOf(int variable, Relation relation, long value) {
        if (variable >= state.network.integerCount) {
            boolean always = relation.holds(0, value) && relation.holds(1, value);
            return always
                    ? ROOT
                    : Math.max(chains.latest(variable, Relation.AT_LEAST), chains.latest(variable, Relation.AT_MOST));
        }
        return switch (relation) {
            case AT_LEAST -> entryOfMin(variable, value);
            case AT_MOST -> entryOfMax(variable, value);
            case EQUAL -> chains.latest(variable, Relation.EQUAL);
            case NOT_EQUAL -> entryOfRemoval(variable, value);
        };
    }

    public void pushLevel() {
        levelStarts.add(size);
        levelWords.add(savedIndices.size());
    }

    /** Undoes every level above the given one, which must have been left at a fixpoint. */
    public void backtrack(int level) {
        wipeOut.clear();
        if (level >= level()) {
            return;
        }
        state.queue.clear();
        int first = levelStarts.get(level);
        release(first, true);
        while (size > first) {
            undo(--size);
        }
        for (int saved = savedIndices.size() - 1; saved >= levelWords.get(level); saved--) {
            state.words[savedIndices.get(saved)] = savedWords.get(saved);
        }
        savedIndices.truncate(levelWords.get(level));
        savedWords.truncate(levelWords.get(level));
        levelStarts.truncate(level);
        levelWords.truncate(level);
    }

    /** At level 0, once the follower has settled, makes all entries so far part of the root. */
    public void commit() {
        release(0, false);
        while (size > 0) {
            unlink(--size);
            noteRootBounds(variables[size]);
        }
    }

    boolean settle() {
        return follower == null || follower.settle();
    }

    Relation writtenRelation(int entry) {
        return RELATIONS[relations[entry] >> 2];
    }

    /** The entry that removed this very value of an integer, which lies within its first bounds, or {@link #ROOT}. */
    int entryOfHole(int variable, long value) {
        int[] byValue = holeEntries[variable];
        if (byValue != null) {
            return byValue[(int) (value - state.network.domains[variable].min())];
        }
        int entry = chains.latest(variable, Relation.NOT_EQUAL);
        while (entry != ROOT && values[entry] != value) {
            entry = chains.earlier(entry);
        }
        return entry;
    }

    void recordWord(int index) {
        if (!levelStarts.isEmpty()) {
            savedIndices.add(index);
            savedWords.add(state.words[index]);
        }
    }

    void recordBoolean(int variable, int value, Relation written) {
        push(variable, value == 1 ? Relation.AT_LEAST : Relation.AT_MOST, value, 1 - value, state.cause);
        relations[size - 1] = (byte) ((relations[size - 1] & 3) | written.ordinal() << 2);
    }

    /** Records a bound that was asked to move to one value, and went on past holes to another. */
    void recordBound(int variable, Relation side, long asked, long reached) {
        boolean lower = side == Relation.AT_LEAST;
        push(variable, side, asked, lower ? state.min(variable) : state.max(variable), state.cause);
        if (reached != asked) {
            push(variable, side, reached, asked, PAST_HOLES);
        }
        if (reached == (lower ? state.max(variable) : state.min(variable))) {
            push(variable, Relation.EQUAL, reached, reached, FROM_BOUNDS);
        }
    }

    void recordRemoval(int variable, long value, long newMin, long newMax) {
        noteHole(variable, value, size);
        push(variable, Relation.NOT_EQUAL, value, value, state.cause);
        if (value < newMin) {
            push(variable, Relation.AT_LEAST, newMin, value, PAST_HOLES);
        } else if (value > newMax) {
            push(variable, Relation.AT_MOST, newMax, value, PAST_HOLES);
        }
        if (newMin == newMax) {
            push(variable, Relation.EQUAL, newMin, newMin, FROM_BOUNDS);
        }
    }

    void recordAssignment(int variable, long value) {
        push(variable, Relation.EQUAL, value, value, state.cause);
        if (value > state.min(variable)) {
            push(variable, Relation.AT_LEAST, value, state.min(variable), FROM_EQUALITY);
        }
        if (value < state.max(variable)) {
            push(variable, Relation.AT_MOST, value, state.max(variable), FROM_EQUALITY);
        }
    }

    void recordWipeOut(int variable, Relation relation, long value) {
        wipeOut.clear();
        wipeOut.add(variable, relation, value);
    }

    private void release(int firstEntry, boolean undone) {
        if (follower != null) {
            follower.release(firstEntry, undone);
        }
        if (attached != null) {
            attached.release(firstEntry, undone);
        }
    }

    private int entryOfMin(int variable, long value) {
        int entry = chains.latest(variable, Relation.AT_LEAST);
        while (entry != ROOT && oldValues[entry] >= value) {
            int far = chains.leap(entry);
            entry = far != ROOT && oldValues[far] >= value ? far : chains.earlier(entry);
        }
        return entry;
    }

    private int entryOfMax(int variable, long value) {
        int entry = chains.latest(variable, Relation.AT_MOST);
        while (entry != ROOT && oldValues[entry] <= value) {
            int far = chains.leap(entry);
            entry = far != ROOT && oldValues[far] <= value ? far : chains.earlier(entry);
        }
        return entry;
    }

    private int entryOfRemoval(int variable, long value) {
        if (value < rootMin(variable) || value > rootMax(variable)) {
            return ROOT;
        }
        if (state.holes.isHole(variable, value)) {
            return entryOfHole(variable, value);
        }
        return value < state.min(variable) ? entryOfMin(variable, value + 1) : entryOfMax(variable, value - 1);
    }

    private void push(int variable, Relation relation, long value, long oldValue, int cause) {
        if (size == variables.length) {
            grow();
        }

        variables[size] = variable;
        relations[size] = (byte) (relation.ordinal() << 2 | relation.ordinal());
        values[size] = value;
        oldValues[size] = oldValue;
        causes[size] = cause;
        hints[size] = state.hint;
        levels[size] = levelStarts.size();
        chains.link(size++, variable, relation);
    }

    private void undo(int entry) {
        unlink(entry);
        int variable = variables[entry];
        Relation relation = relation(entry);
        if (relation == Relation.NOT_EQUAL) {
            state.holes.undoAdd(variable, values[entry]);
        } else if (relation != Relation.EQUAL) {
            boolean lower = relation == Relation.AT_LEAST;
            long change = oldValues[entry] - values[entry];
            state.shiftSums(variable, lower ? change : 0, lower ? 0 : change);
            if (variable < state.network.integerCount) {
                state.words[2 * variable + (lower ? 0 : 1)] = oldValues[entry];
            } else {
                state.booleans[variable] = State.UNFIXED;
            }
        }
    }

    private void unlink(int entry) {
        int variable = variables[entry];
        chains.unlink(entry, variable, relation(entry));
        if (relation(entry) == Relation.NOT_EQUAL) {
            noteHole(variable, values[entry], ROOT);
        }
    }

    private void noteHole(int variable, long value, int entry) {
        if (!state.holes.isDense(variable)) {
            return;
        }
        IntSet first = state.network.domains[variable];
        int[] byValue = holeEntries[variable];
        if (byValue == null) {
            byValue = new int[(int) (first.max() - first.min()) + 1];
            Arrays.fill(byValue, ROOT);
            holeEntries[variable] = byValue;
        }
        byValue[(int) (value - first.min())] = entry;
    }

    private void noteRootBounds(int variable) {
        rootBounds[2 * variable] = state.min(variable);
        rootBounds[2 * variable + 1] = state.max(variable);
    }

    private void grow() {
        int capacity = 2 * size;
        variables = Arrays.copyOf(variables, capacity);
        relations = Arrays.copyOf(relations, capacity);
        values = Arrays.copyOf(values, capacity);
        oldValues = Arrays.copyOf(oldValues, capacity);
        causes = Arrays.copyOf(causes, capacity);
        hints = Arrays.copyOf(hints, capacity);
        levels = Arrays.copyOf(levels, capacity);
        chains.grow(capacity);
    }
}
