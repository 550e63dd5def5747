package dev.whittle.engine.learn;

import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.kernel.Trail;
import dev.whittle.engine.search.SearchSpace;
import dev.whittle.engine.share.SharedNames;
import dev.whittle.engine.work.Nogood;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Lists what a search has learnt, best first, at any level and without changing anything. */
final class ClauseSaver {
    /** Bounds get at most this part of the literals, as many follow from the others by propagation. */
    private static final int BOUNDS_PART = 4;

    private final SearchSpace space;
    private final State state;
    private final Trail trail;
    private final AtomTable atoms;
    private final ClauseStore store;

    ClauseSaver(SearchSpace space, State state, Trail trail, AtomTable atoms, ClauseStore store) {
        this.space = space;
        this.state = state;
        this.trail = trail;
        this.atoms = atoms;
        this.store = store;
    }

    /** The root's bounds and then the clauses, up to a number of literals. */
    List<Nogood> save(SharedNames names, int literals, int now) {
        List<Nogood> saved = new ArrayList<>();
        int variables = space.network().variableCount();
        for (int variable = 0; variable < variables && saved.size() < literals / BOUNDS_PART; variable++) {
            if (variable != space.objectiveVariable()) {
                addBounds(variable, names, saved);
            }
        }
        long left = (long) literals - saved.size();
        for (long ranked : ClauseReducer.rankLearnt(store, now)) {
            int clause = ClauseReducer.clauseOf(ranked);
            left -= store.memory[clause + ClauseStore.SIZE];
            if (left < 0) {
                break;
            }
            List<Atom> listed = new ArrayList<>(store.memory[clause + ClauseStore.SIZE]);
            for (int at = clause + ClauseStore.LITERALS; at < store.next(clause); at++) {
                listed.add(atoms.atom(store.memory[at]));
            }
            add(names.nogoodOf(listed, store.memory[clause + ClauseStore.GLUE]), saved);
        }
        return saved;
    }

    /** Adds those of a variable's bounds at the root that the network does not start with. */
    void addBounds(int variable, SharedNames names, List<Nogood> saved) {
        IntSet first = space.network().domain(variable);
        long min = trail.level() == 0 ? state.min(variable) : trail.rootMin(variable);
        long max = trail.level() == 0 ? state.max(variable) : trail.rootMax(variable);
        if (min > first.min()) {
            add(names.nogoodOf(List.of(new Atom(variable, Relation.AT_LEAST, min)), 1), saved);
        }
        if (max < first.max()) {
            add(names.nogoodOf(List.of(new Atom(variable, Relation.AT_MOST, max)), 1), saved);
        }
    }

    private static void add(@Nullable Nogood nogood, List<Nogood> saved) {
        if (nogood != null) {
            saved.add(nogood);
        }
    }
}
