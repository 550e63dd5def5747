package dev.whittle.engine.learn;

import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.kernel.Trail;

/** Traces a true atom back to the decisions that it rests on, as MiniSat's final conflict analysis does. */
final class CoreExtractor {
    private final State state;
    private final Trail trail;
    private final AtomTable atoms;
    private final Antecedents antecedents;
    private final ConflictSet open;

    CoreExtractor(State state, Trail trail, AtomTable atoms, ClauseStore store) {
        this.state = state;
        this.trail = trail;
        this.atoms = atoms;
        antecedents = new Antecedents(state.network(), trail, store, atoms);
        open = new ConflictSet(trail);
    }

    /** The levels of the decisions that imply the atom, deepest first. */
    IntList levelsBehind(int variable, Relation relation, long value) {
        atoms.catchUp();
        antecedents.pushAtom(variable, relation, value);
        return trace();
    }

    /** The same for the failure just met. */
    IntList levelsBehindFailure() {
        atoms.catchUp();
        antecedents.pushConflict();
        return trace();
    }

    private IntList trace() {
        open.makeRoom();
        IntList levels = new IntList();
        int pending = absorb();
        for (int entry = trail.size() - 1; pending > 0; entry--) {
            if (open.contains(entry)) {
                if (trail.cause(entry) == Trail.DECISION) {
                    levels.add(trail.levelOf(entry));
                } else {
                    antecedents.pushReasons(entry, open.needed(entry));
                }
                open.remove(entry);
                pending += absorb() - 1;
            }
        }
        return levels;
    }

    /** Moves the antecedents into the open set, and counts those that are new to it. */
    private int absorb() {
        int added = 0;
        for (int index = 0; index < antecedents.size(); index++) {
            added += open.add(antecedents, index) ? 1 : 0;
        }
        state.addWork(4 + 2L * antecedents.size());
        antecedents.truncate(0);
        return added;
    }
}
