package dev.whittle.engine.constraint.logic;

import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Poster;
import dev.whittle.engine.model.Reification;
import dev.whittle.engine.model.Rewriter;

/** A control of the condition that a variable takes one of some values. */
public record Membership(int variable, IntSet values, int control, Reification reification) implements Constraint {
    @Override
    public boolean isSatisfiedBy(long[] assignment) {
        return reification.holds(assignment[control], values.contains(assignment[variable]));
    }

    @Override
    public boolean rewrite(Rewriter rewriter) {
        IntSet truth = rewriter.domain(control);
        if (truth.min() == 1) {
            rewriter.restrict(variable, values);
        } else if (truth.max() == 0 && reification == Reification.EQUIVALENT) {
            rewriter.restrict(variable, values.complement());
        }
        return truth.isSingleton();
    }

    @Override
    public void post(Poster poster) {
        Control governing = Control.of(poster, control, reification);
        int member = poster.variable(variable);
        IntSet domain = poster.domain(member);
        IntSet inside = values.intersect(domain);
        IntSet outside = domain.minus(values);
        if (inside.isEmpty() || outside.isEmpty()) {
            long decided = inside.isEmpty() ? domain.min() - 1 : domain.max();
            poster.add(AtomLink.of(governing, member, Relation.AT_MOST, decided));
        } else if (inside.isSingleton()) {
            poster.add(AtomLink.of(governing, member, Relation.EQUAL, inside.min()));
        } else if (inside.max() < outside.min()) {
            poster.add(AtomLink.of(governing, member, Relation.AT_MOST, inside.max()));
        } else if (outside.max() < inside.min()) {
            poster.add(AtomLink.of(governing, member, Relation.AT_LEAST, inside.min()));
        } else {
            poster.add(new InSet(governing, member, values));
        }
    }
}
