package dev.whittle.engine.domain;

/** A union-find forest with path halving. The caller chooses which root survives a merge. */
public final class DisjointSets {
    private final IntList parents = new IntList();

    /** Of the elements from 0, each in a set of its own. */
    public DisjointSets(int size) {
        for (int element = 0; element < size; element++) {
            parents.add(element);
        }
    }

    public int size() {
        return parents.size();
    }

    /** Adds the next element, in a set of its own, and returns it. */
    public int add() {
        parents.add(parents.size());
        return parents.size() - 1;
    }

    /** Puts each element in a set of its own again. */
    public void reset() {
        for (int element = 0; element < parents.size(); element++) {
            parents.set(element, element);
        }
    }

    public int root(int element) {
        int at = element;
        while (parents.get(at) != at) {
            parents.set(at, parents.get(parents.get(at)));
            at = parents.get(at);
        }
        return at;
    }

    /** Moves the set of one element into that of another, whose root stays, and says whether they were apart. */
    public boolean merge(int element, int into) {
        int child = root(element);
        int root = root(into);
        parents.set(child, root);
        return child != root;
    }
}
