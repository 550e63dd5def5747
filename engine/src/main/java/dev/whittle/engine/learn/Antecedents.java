package dev.whittle.engine.learn;

import dev.whittle.engine.domain.AtomList;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.kernel.Explainer;
import dev.whittle.engine.kernel.Network;
import dev.whittle.engine.kernel.Trail;
import java.util.Arrays;

/**
 * A stack of what entries of a trail rest on. Each antecedent is an earlier entry, and how much of it is needed: of a
 * bound, perhaps a weaker bound, or only that it passed one value.
 */
final class Antecedents {
    private final Trail trail;
    private final ClauseStore store;
    private final AtomTable atoms;
    private final Explainer explainer;
    private final int integerCount;
    private final AtomList explained = new AtomList();

    private int size;
    private int[] entries = new int[64];
    private long[] values = new long[64];
    private boolean[] passes = new boolean[64];

    Antecedents(Network network, Trail trail, ClauseStore store, AtomTable atoms) {
        this.trail = trail;
        this.store = store;
        this.atoms = atoms;
        explainer = new Explainer(trail);
        integerCount = network.integerCount();
    }

    int size() {
        return size;
    }

    void truncate(int newSize) {
        size = newSize;
    }

    int entry(int index) {
        return entries[index];
    }

    /** The value that the entry must have reached. */
    long value(int index) {
        return values[index];
    }

    /** Whether the entry is a bound of which it is only needed that the variable is not the value just before. */
    boolean onlyPasses(int index) {
        return passes[index];
    }

    void pushConflict() {
        if (store.conflict() != ClauseStore.NO_CLAUSE) {
            pushClause(store.conflict());
        } else {
            explained.clear();
            explainer.explainFailure(explained);
            pushExplained();
        }
    }

    /** Pushes the reasons why an entry, which is no decision, reached a value. */
    void pushReasons(int entry, long needed) {
        int cause = trail.cause(entry);
        if (cause <= Trail.FIRST_CLAUSE) {
            pushClause(ClauseStore.clauseOf(cause));
        } else {
            explained.clear();
            explainer.explain(entry, needed, explained);
            pushExplained();
        }
    }

    /** Pushes the entry that made an atom true, unless the root did. */
    void pushAtom(int variable, Relation relation, long value) {
        push(trail.entryOf(variable, relation, value), relation, value);
    }

    private void pushClause(int clause) {
        for (int at = clause + ClauseStore.LITERALS, end = store.next(clause); at < end; at++) {
            int reason = store.memory[at] ^ 1;
            if (atoms.truths[reason]) {
                push(atoms.entry(reason), atoms.relation(reason), atoms.value(reason));
            }
        }
    }

    private void pushExplained() {
        for (int i = 0; i < explained.size(); i++) {
            pushAtom(explained.variable(i), explained.relation(i), explained.value(i));
        }
    }

    private void push(int entry, Relation relation, long value) {
        if (entry == Trail.ROOT) {
            return;
        }
        if (size == entries.length) {
            entries = Arrays.copyOf(entries, 2 * size);
            values = Arrays.copyOf(values, 2 * size);
            passes = Arrays.copyOf(passes, 2 * size);
        }
        entries[size] = entry;
        Relation recorded = trail.relation(entry);
        if (trail.variable(entry) >= integerCount) {
            values[size] = trail.value(entry);
            passes[size++] = false;
        } else {
            values[size] = recorded == relation ? value : recorded == Relation.AT_LEAST ? value + 1 : value - 1;
            passes[size++] = recorded != relation;
        }
    }
}
