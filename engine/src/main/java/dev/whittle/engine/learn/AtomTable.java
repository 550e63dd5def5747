package dev.whittle.engine.learn;

import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.kernel.Trail;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Numbers the atoms that clauses use, as they first come up, and keeps their truth in step with a trail. So the width
 * of a domain costs nothing. Atom {@code a} is {@code x >= v} or {@code x = v}; literal {@code 2a} says that it holds,
 * and {@code 2a + 1} that it does not.
 */
final class AtomTable {
    static final int NONE = -1;

    /** Whether each literal is true. */
    boolean[] truths;

    /** The literals that became true and whose watchers have not been visited. */
    final IntList fresh = new IntList();

    private final State state;
    private final Trail trail;
    private final int integerCount;
    private final int booleanCount;
    /** For each integer its bounds and then its equalities. */
    private final @Nullable AtomIndex[] indices;

    private final IntList unused = new IntList();
    private int count;
    private int[] variables;
    private long[] values;
    private boolean[] equalities;
    /** The entry that decided each atom. */
    private int[] entries;

    /** The literals that each entry made true, as linked lists. */
    private int[] firstOfEntry = new int[0];

    private int[] nextOfAtom;
    private int seenEntries;

    AtomTable(State state, Trail trail) {
        this.state = state;
        this.trail = trail;
        integerCount = state.network().integerCount();
        booleanCount = state.network().variableCount() - integerCount;
        indices = new AtomIndex[2 * integerCount];
        int capacity = booleanCount + 64;
        truths = new boolean[2 * capacity];
        variables = new int[capacity];
        values = new long[capacity];
        equalities = new boolean[capacity];
        entries = new int[capacity];
        nextOfAtom = new int[capacity];
        for (int variable = integerCount; variable < integerCount + booleanCount; variable++) {
            define(variable, false, 1);
        }
    }

    /** One more than the highest number of an atom. */
    int limit() {
        return count;
    }

    /** The atoms on integers. */
    int integerAtoms() {
        return count - booleanCount - unused.size();
    }

    boolean isAssigned(int atom) {
        return truths[2 * atom] || truths[2 * atom + 1];
    }

    int variable(int literal) {
        return variables[literal >> 1];
    }

    Relation relation(int literal) {
        if (equalities[literal >> 1]) {
            return (literal & 1) == 0 ? Relation.EQUAL : Relation.NOT_EQUAL;
        }
        return (literal & 1) == 0 ? Relation.AT_LEAST : Relation.AT_MOST;
    }

    long value(int literal) {
        return equalities[literal >> 1] ? values[literal >> 1] : values[literal >> 1] - (literal & 1);
    }

    Atom atom(int literal) {
        return new Atom(variable(literal), relation(literal), value(literal));
    }

    /** The entry that decided a literal, or {@link Trail#ROOT}. */
    int entry(int literal) {
        return entries[literal >> 1];
    }

    /** Makes an undecided literal true. */
    void enforce(int literal, int cause) {
        trail.blame(cause);
        state.apply(variable(literal), relation(literal), value(literal));
        catchUp();
    }

    /** The literal for an atom that the root leaves undecided. */
    int literal(int variable, Relation relation, long value) {
        return lookUp(variable, relation, value, true);
    }

    /** The same, but {@link #NONE} if it has no number yet. */
    int existingLiteral(int variable, Relation relation, long value) {
        return lookUp(variable, relation, value, false);
    }

    /** Marks the literals that the trail's new entries made true. */
    void catchUp() {
        if (firstOfEntry.length < trail.size()) {
            firstOfEntry = Arrays.copyOf(firstOfEntry, 2 * trail.size());
        }
        for (; seenEntries < trail.size(); seenEntries++) {
            firstOfEntry[seenEntries] = NONE;
            markEntry(seenEntries);
        }
    }

    /** Unmarks the literals of the entries that are about to be undone, and tells each to the listener. */
    void undo(int firstEntry, Activity listener) {
        for (; seenEntries > firstEntry; seenEntries--) {
            for (int literal = firstOfEntry[seenEntries - 1]; literal != NONE; literal = nextOfAtom[literal >> 1]) {
                truths[literal] = false;
                listener.noteUndone(literal);
            }
        }
        fresh.clear();
    }

    /** Makes all that is marked part of the root. */
    void commit() {
        for (; seenEntries > 0; seenEntries--) {
            for (int literal = firstOfEntry[seenEntries - 1]; literal != NONE; literal = nextOfAtom[literal >> 1]) {
                entries[literal >> 1] = Trail.ROOT;
            }
        }
    }

    /** At the root, frees the numbers of all atoms on integers but the given ones. */
    void retain(BitSet kept) {
        int first = unused.size();
        for (AtomIndex index : indices) {
            if (index != null) {
                index.retain(kept, unused);
            }
        }
        for (int i = first; i < unused.size(); i++) {
            truths[2 * unused.get(i)] = true; // so that no search picks it
        }
    }

    private int lookUp(int variable, Relation relation, long value, boolean create) {
        if (variable >= integerCount) {
            return 2 * (variable - integerCount) + (relation.holds(1, value) ? 0 : 1);
        }
        boolean equality = relation == Relation.EQUAL || relation == Relation.NOT_EQUAL;
        int sign = relation == Relation.AT_MOST || relation == Relation.NOT_EQUAL ? 1 : 0;
        long key = relation == Relation.AT_MOST ? value + 1 : value;
        int slot = 2 * variable + (equality ? 1 : 0);
        AtomIndex index = indices[slot];
        if (index == null) {
            index = new AtomIndex();
            indices[slot] = index;
        }
        int position = index.firstFrom(key);
        if (position == index.size || index.values[position] != key) {
            if (!create) {
                return NONE;
            }
            catchUp();
            index.insert(position, key, define(variable, equality, key));
        }
        return 2 * index.atoms[position] + sign;
    }

    private int define(int variable, boolean equality, long value) {
        if (unused.isEmpty() && count == variables.length) {
            grow();
        }
        int atom = unused.isEmpty() ? count++ : unused.removeLast();
        variables[atom] = variable;
        equalities[atom] = equality;
        values[atom] = value;
        for (int literal = 2 * atom; literal <= 2 * atom + 1; literal++) {
            truths[literal] = state.entails(variable, relation(literal), value(literal));
            if (truths[literal]) {
                link(literal, trail.entryOf(variable, relation(literal), value(literal)));
            }
        }
        return atom;
    }

    private void markEntry(int entry) {
        int variable = trail.variable(entry);
        long value = trail.value(entry);
        if (variable >= integerCount) {
            mark(2 * (variable - integerCount) + 1 - (int) value, entry);
            return;
        }
        AtomIndex bounds = indices[2 * variable];
        AtomIndex points = indices[2 * variable + 1];
        long old = trail.oldValue(entry);
        Relation relation = trail.relation(entry);
        if (relation == Relation.AT_LEAST) {
            markRange(bounds, old + 1, value, 0, entry);
            markRange(points, old, value - 1, 1, entry);
        } else if (relation == Relation.AT_MOST) {
            markRange(bounds, value + 1, old, 1, entry);
            markRange(points, value + 1, old, 1, entry);
        } else {
            markRange(points, value, value, relation == Relation.EQUAL ? 0 : 1, entry);
        }
    }

    private void markRange(@Nullable AtomIndex index, long from, long to, int sign, int entry) {
        if (index == null) {
            return;
        }
        for (int at = index.firstFrom(from); at < index.size && index.values[at] <= to; at++) {
            int literal = 2 * index.atoms[at] + sign;
            if (!truths[literal]) {
                mark(literal, entry);
            }
        }
    }

    private void mark(int literal, int entry) {
        truths[literal] = true;
        link(literal, entry);
        fresh.add(literal);
    }

    private void link(int literal, int entry) {
        entries[literal >> 1] = entry;
        if (entry != Trail.ROOT) {
            nextOfAtom[literal >> 1] = firstOfEntry[entry];
            firstOfEntry[entry] = literal;
        }
    }

    private void grow() {
        int capacity = 2 * count;
        truths = Arrays.copyOf(truths, 2 * capacity);
        variables = Arrays.copyOf(variables, capacity);
        values = Arrays.copyOf(values, capacity);
        equalities = Arrays.copyOf(equalities, capacity);
        entries = Arrays.copyOf(entries, capacity);
        nextOfAtom = Arrays.copyOf(nextOfAtom, capacity);
    }
}
