package dev.whittle.engine.learn;

import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.kernel.Clausal;
import dev.whittle.engine.kernel.Network;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.kernel.Trail;
import dev.whittle.engine.model.Objective;
import dev.whittle.engine.search.Counters;
import dev.whittle.engine.search.GlobalBounds;
import dev.whittle.engine.search.SearchSpace;
import dev.whittle.engine.search.SharedContext;
import dev.whittle.engine.share.ClausePool;
import dev.whittle.engine.share.SharedNames;
import dev.whittle.engine.work.Counter;
import dev.whittle.engine.work.Nogood;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Carries bounds, units and clauses between a trailed search, at its root, and the world outside it. */
final class ClauseExchange {
    /** An import is no better than the middle tier, so it goes unless conflicts keep using it. */
    private static final int LEAST_IMPORTED_GLUE = ClauseReducer.CORE_GLUE + 1;

    /** A search that learns nothing is quick at each node, and longer clauses would cost it more than they prune. */
    private static final int LONGEST_WITHOUT_LEARNING = 8;

    private static final int WORK_PER_IMPORTED_ATOM = 2;

    private final SearchSpace space;
    private final Counters counters;
    private final SharedContext shared;
    private final State state;
    private final AtomTable atoms;
    private final ClauseStore store;
    private final IntList literals = new IntList();
    private final @Nullable ClausePool pool;
    private final ClausePool.@Nullable Subscriber subscriber;
    private @Nullable SharedNames names;
    private int longestImport = Integer.MAX_VALUE;
    private long takenCutoff;
    private boolean contradicted;

    ClauseExchange(
            SearchSpace space,
            SharedContext shared,
            State state,
            AtomTable atoms,
            ClauseStore store,
            Counters counters) {
        this.space = space;
        this.shared = shared;
        this.state = state;
        this.atoms = atoms;
        this.store = store;
        this.counters = counters;
        pool = shared.clauses();
        subscriber = pool == null ? null : pool.subscribe();
        takenCutoff = shared.bounds().cutoff();
    }

    void importOnlyShortClauses() {
        longestImport = LONGEST_WITHOUT_LEARNING;
    }

    boolean hasNewCutoff() {
        return takenCutoff != shared.bounds().cutoff();
    }

    /** Watches the clauses of clausal propagators in their place. Returns the variables that anything constrains. */
    BitSet adoptClauses() {
        Network network = state.network();
        BitSet constrained = new BitSet();
        List<List<Atom>> clauses = new ArrayList<>();
        for (int propagator = 0; propagator < network.propagatorLimit(); propagator++) {
            if (!state.isLive(propagator)) {
                continue;
            }
            for (int at = network.scopeStart(propagator); at < network.scopeEnd(propagator); at++) {
                constrained.set(network.variableAt(at));
            }
            if (network.propagator(propagator) instanceof Clausal clausal) {
                state.setLive(propagator, false);
                clausal.forEachClause(clauses::add);
                for (List<Atom> clause : clauses) {
                    addClause(clause, ClauseStore.PERMANENT, 0);
                }
                clauses.clear();
            }
        }
        return constrained;
    }

    /** Takes in new bounds and no-goods, and says whether the root is still consistent. */
    boolean importShared(int now) {
        GlobalBounds bounds = shared.bounds();
        Objective objective = space.objective();
        takenCutoff = bounds.cutoff();
        if (objective != null) {
            Relation better = objective.asGoodAs();
            contradicted |= !state.apply(space.objectiveVariable(), better, bounds.cutoff())
                    || !state.apply(space.objectiveVariable(), better.opposite(), bounds.bound());
        }
        if (subscriber != null) {
            int firstImport = store.memorySize;
            for (Nogood nogood : subscriber.read()) {
                if (take(nogood, names(), Math.max(LEAST_IMPORTED_GLUE, nogood.glue() + 1), now)) {
                    counters.increment(Counter.CLAUSES_IMPORTED);
                }
            }
            store.markImported(firstImport);
        }
        return !contradicted;
    }

    /** At the root, adds a disjunction of atoms on the network's variables. */
    void addClause(List<Atom> clause, int glue, int now) {
        literals.clear();
        for (Atom atom : clause) {
            if (state.entails(atom.variable(), atom.relation(), atom.value())) {
                return;
            }
        }
        for (Atom atom : clause) {
            if (!state.refutes(atom.variable(), atom.relation(), atom.value())) {
                literals.add(atoms.literal(atom.variable(), atom.relation(), atom.value()));
            }
        }
        literals.sortDistinct();
        if (literals.size() > 1) {
            store.add(literals, glue, now);
        } else if (literals.size() == 1) {
            atoms.enforce(literals.get(0), Trail.DECISION);
        } else {
            contradicted = true;
        }
    }

    /** Whether a clause has a chance in the next round of sharing. */
    boolean mayShare(int size, int glue) {
        return pool != null && pool.admits(size, glue);
    }

    /** Offers the others a clause that holds in the whole tree, unless it names a spare variable. */
    void share(List<Atom> clause, int glue) {
        Nogood nogood = subscriber == null ? null : names().nogoodOf(clause, glue);
        if (subscriber != null && nogood != null && subscriber.offer(nogood)) {
            shared.noteUnit(nogood);
        }
    }

    /** The same for literals, if they have a chance. */
    void share(IntList clause, int glue) {
        if (mayShare(clause.size(), glue)) {
            List<Atom> listed = new ArrayList<>(clause.size());
            for (int i = 0; i < clause.size(); i++) {
                listed.add(atoms.atom(clause.get(i)));
            }
            share(listed, glue);
        }
    }

    /** Offers the bounds that a relaxation has derived at the root, which others cannot find by propagation. */
    void shareRootBounds(Trail trail) {
        for (int entry = 0; subscriber != null && entry < trail.size(); entry++) {
            if (trail.cause(entry) == Trail.ATTACHED && trail.variable(entry) != space.objectiveVariable()) {
                share(List.of(new Atom(trail.variable(entry), trail.relation(entry), trail.value(entry))), 1);
            }
        }
    }

    /** At the root, adds saved no-goods as if it had learnt them, the best last. */
    void restore(List<Nogood> saved, SharedNames naming, int now) {
        for (int rank = saved.size() - 1; rank >= 0; rank--) {
            if (take(saved.get(rank), naming, Math.max(1, saved.get(rank).glue()), now)) {
                counters.increment(Counter.CLAUSES_RESTORED);
            }
        }
    }

    /** Adds a no-good as a clause, and says whether it was meant for a search like this. */
    private boolean take(Nogood nogood, SharedNames naming, int glue, int now) {
        List<Atom> clause = nogood.size() > longestImport ? null : naming.clauseOf(nogood);
        if (clause != null) {
            state.addWork((long) WORK_PER_IMPORTED_ATOM * clause.size());
            addClause(clause, glue, now);
        }
        return clause != null;
    }

    SharedNames names() {
        if (names == null) {
            names = new SharedNames(space.compiled());
        }
        return names;
    }
}
