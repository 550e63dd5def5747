package dev.whittle.engine.constraint.values;

import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Poster;
import dev.whittle.engine.model.Rewriter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;

/** Writes the clauses into which a constraint is broken for learning, leaving out what the domains have decided. */
public final class ClauseWriter {
    private final IntFunction<IntSet> domains;
    private final Consumer<Constraint> sink;
    private final List<Atom> atoms = new ArrayList<>();
    private boolean satisfied;

    public ClauseWriter(Rewriter rewriter) {
        domains = rewriter::domain;
        sink = rewriter::add;
    }

    /** The writer takes the model's variables here too. */
    public ClauseWriter(Poster poster) {
        domains = variable -> poster.domain(poster.variable(variable));
        sink = clause -> clause.post(poster);
    }

    /** Adds to the current clause that the variable takes the value. */
    public ClauseWriter takes(int variable, long value) {
        return add(variable, Relation.EQUAL, value);
    }

    /** Adds to the current clause that the variable does not take the value. */
    public ClauseWriter avoids(int variable, long value) {
        return add(variable, Relation.NOT_EQUAL, value);
    }

    public ClauseWriter holds(int bool) {
        return takes(bool, 1);
    }

    public ClauseWriter fails(int bool) {
        return takes(bool, 0);
    }

    /** Requires one of the atoms added since the last call. */
    public void end() {
        if (!satisfied) {
            sink.accept(new AtomClause(List.copyOf(atoms)));
        }
        atoms.clear();
        satisfied = false;
    }

    private ClauseWriter add(int variable, Relation relation, long value) {
        IntSet domain = domains.apply(variable);
        if (domain.isSingleton() || !domain.contains(value)) {
            satisfied |= relation.holds(domain.min(), value);
        } else {
            atoms.add(new Atom(variable, relation, value));
        }
        return this;
    }
}
