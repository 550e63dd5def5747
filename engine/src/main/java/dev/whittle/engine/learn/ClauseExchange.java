package dev.whittle.engine.learn;

import dev.whittle.engine.compile.Compiled;
import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.domain.AtomList;
import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.kernel.Clausal;
import dev.whittle.engine.kernel.Network;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.kernel.Trail;
import dev.whittle.engine.model.Objective;
import dev.whittle.engine.search.GlobalBounds;
import dev.whittle.engine.search.SearchSpace;
import dev.whittle.engine.search.SharedContext;
import dev.whittle.engine.work.Nogood;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Carries bounds, units and clauses between a trailed search, at its root, and the world outside it. */
final class ClauseExchange {
    private static final int LONGEST_SHARED = 8;
    private static final int GLUE_SHARED = 2;
    private static final int IMPORTED_GLUE = 3;
    /** At most one clause of several atoms is shared for this much work, about a thousand a second. */
    private static final long WORK_PER_SHARED = 50_000;

    private static final long SHARED_IN_A_BURST = 200;

    private final SearchSpace space;
    private final Compiled compiled;
    private final SharedContext shared;
    private final State state;
    private final AtomTable atoms;
    private final ClauseStore store;
    private final IntList literals = new IntList();
    private final Set<Long> ownNogoods = new HashSet<>();

    private long takenCutoff;
    private int takenUnits;
    private long takenNogoods;
    private long sharedUntilWork;
    private boolean contradicted;

    ClauseExchange(SearchSpace space, SharedContext shared, State state, AtomTable atoms, ClauseStore store) {
        this.space = space;
        this.shared = shared;
        this.state = state;
        this.atoms = atoms;
        this.store = store;
        compiled = space.compiled();
        takenCutoff = shared.bounds().cutoff();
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
        for (AtomList units = bounds.units(); takenUnits < units.size(); takenUnits++) {
            int variable = compiled.networkVariable(units.variable(takenUnits));
            contradicted |= !state.apply(variable, units.relation(takenUnits), units.value(takenUnits));
        }
        for (long number = Math.max(takenNogoods, shared.oldestNogood()); number < shared.nogoodCount(); number++) {
            if (!ownNogoods.contains(number)) {
                List<Atom> clause = new ArrayList<>();
                for (Atom atom : shared.nogood(number).atoms()) {
                    clause.add(compiled.toNetwork(atom).negate());
                }
                addClause(clause, IMPORTED_GLUE, now);
            }
        }
        takenNogoods = shared.nogoodCount();
        ownNogoods.clear();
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

    /** Whether a clause is good enough to pass on, and the rate of sharing allows it. */
    boolean mayShare(int size, int glue) {
        return size == 1 || (glue <= GLUE_SHARED && size <= LONGEST_SHARED && sharedUntilWork <= state.work());
    }

    /** Passes a clause that holds in the whole tree on to the other members, if it is on the model's variables. */
    void share(List<Atom> clause) {
        List<Atom> forbidden = new ArrayList<>();
        for (Atom atom : clause) {
            if (compiled.modelVariable(atom.variable()) < 0) {
                return;
            }
            forbidden.add(compiled.toModel(atom).negate());
        }
        if (clause.size() > 1) {
            ownNogoods.add(shared.nogoodCount());
            long earliest = state.work() - SHARED_IN_A_BURST * WORK_PER_SHARED;
            sharedUntilWork = Math.max(sharedUntilWork, earliest) + WORK_PER_SHARED;
        }
        shared.offerNogood(new Nogood(forbidden));
    }
}
