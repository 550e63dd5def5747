package dev.whittle.engine.domain;

import java.util.Arrays;

/** A growable list of atoms in primitive arrays, for loops that must not allocate. */
public final class AtomList {
    private int[] variables = new int[8];
    private Relation[] relations = new Relation[8];
    private long[] values = new long[8];
    private int size;

    public int size() {
        return size;
    }

    public int variable(int index) {
        return variables[index];
    }

    public Relation relation(int index) {
        return relations[index];
    }

    public long value(int index) {
        return values[index];
    }

    public Atom get(int index) {
        return new Atom(variables[index], relations[index], values[index]);
    }

    public void add(int variable, Relation relation, long value) {
        if (size == variables.length) {
            variables = Arrays.copyOf(variables, 2 * size);
            relations = Arrays.copyOf(relations, 2 * size);
            values = Arrays.copyOf(values, 2 * size);
        }
        variables[size] = variable;
        relations[size] = relation;
        values[size++] = value;
    }

    public void add(Atom atom) {
        add(atom.variable(), atom.relation(), atom.value());
    }

    public void addAll(AtomList atoms) {
        for (int index = 0; index < atoms.size; index++) {
            add(atoms.variables[index], atoms.relations[index], atoms.values[index]);
        }
    }

    /** Whether both lists hold the same atom at an index. */
    public boolean isSame(int index, AtomList other) {
        return variables[index] == other.variables[index]
                && relations[index] == other.relations[index]
                && values[index] == other.values[index];
    }

    /** Replaces an atom by its opposite. */
    public void negate(int index) {
        values[index] = relations[index].oppositeValue(values[index]);
        relations[index] = relations[index].opposite();
    }

    public void truncate(int newSize) {
        size = newSize;
    }

    public void clear() {
        size = 0;
    }
}
