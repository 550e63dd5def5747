package dev.whittle.engine.constraint.values;

import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.kernel.Clausal;
import dev.whittle.engine.kernel.Explanation;
import dev.whittle.engine.kernel.Propagator;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.kernel.Status;
import dev.whittle.engine.kernel.Subscriptions;
import java.util.List;
import java.util.function.Consumer;

/** A clause of atoms. It keeps no watches, since it runs only until a learning search takes the clause over. */
final class AnyAtom extends Propagator implements Clausal {
    private static final int NONE = -1;

    private final Atom[] atoms;

    AnyAtom(Atom[] atoms) {
        this.atoms = atoms;
    }

    @Override
    public void subscribe(Subscriptions subscriptions) {
        for (Atom atom : atoms) {
            subscriptions.onValue(atom.variable(), atom.value());
        }
    }

    @Override
    public Status propagate(State state) {
        int open = NONE;
        int openCount = 0;
        for (int i = 0; i < atoms.length; i++) {
            Atom atom = atoms[i];
            if (state.entails(atom.variable(), atom.relation(), atom.value())) {
                return Status.SUBSUMED;
            }
            if (!state.refutes(atom.variable(), atom.relation(), atom.value())) {
                open = i;
                openCount++;
            }
        }
        if (openCount > 1) {
            return Status.FIXPOINT;
        }
        state.hint(open);
        return Status.subsumedIf(
                open != NONE && state.apply(atoms[open].variable(), atoms[open].relation(), atoms[open].value()));
    }

    @Override
    public void explain(Explanation why) {
        for (int i = 0; i < atoms.length; i++) {
            if (i != why.hint()) {
                Relation relation = atoms[i].relation();
                why.add(atoms[i].variable(), relation.opposite(), relation.oppositeValue(atoms[i].value()));
            }
        }
    }

    @Override
    public void forEachClause(Consumer<List<Atom>> sink) {
        sink.accept(List.of(atoms));
    }
}
