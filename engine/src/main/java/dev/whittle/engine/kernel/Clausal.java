package dev.whittle.engine.kernel;

import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.domain.Relation;
import java.util.List;
import java.util.function.Consumer;

/** A propagator that is equivalent to a few clauses, which a learning search watches in its place. */
public interface Clausal {
    /** Hands over each clause as a disjunction of atoms on the network's variables. */
    void forEachClause(Consumer<List<Atom>> sink);

    /** The atom that says that the literal is true. */
    static Atom atom(int literal) {
        return new Atom(Literal.variable(literal), Relation.EQUAL, Literal.value(literal));
    }
}
