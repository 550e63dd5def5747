package dev.whittle.engine.constraint.values;

import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Poster;
import dev.whittle.engine.model.Rewriter;
import java.util.List;

/** One of the atoms holds. Only rewriting makes this constraint, so it is never stored or shipped. */
final class AtomClause implements Constraint {
    private final List<Atom> atoms;

    AtomClause(List<Atom> atoms) {
        this.atoms = atoms;
    }

    @Override
    public boolean isSatisfiedBy(long[] values) {
        return atoms.stream().anyMatch(atom -> atom.isSatisfiedBy(values));
    }

    @Override
    public boolean rewrite(Rewriter rewriter) {
        if (atoms.size() == 1) {
            rewriter.restrict(atoms.get(0).variable(), atoms.get(0).values());
        }
        return atoms.size() == 1;
    }

    @Override
    public void post(Poster poster) {
        Atom[] translated = new Atom[atoms.size()];
        for (int i = 0; i < translated.length; i++) {
            Atom atom = atoms.get(i);
            translated[i] = new Atom(poster.variable(atom.variable()), atom.relation(), atom.value());
        }
        poster.add(new AnyAtom(translated));
    }
}
