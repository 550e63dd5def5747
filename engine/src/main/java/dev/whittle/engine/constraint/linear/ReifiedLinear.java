package dev.whittle.engine.constraint.linear;

import dev.whittle.engine.constraint.logic.Control;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.model.Consistency;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Poster;
import dev.whittle.engine.model.Reification;
import dev.whittle.engine.model.Rewriter;

/** A control of the condition that a weighted sum of variables stands in a relation to a constant. */
public record ReifiedLinear(
        long[] coefficients, int[] variables, Relation relation, long constant, int control, Reification reification)
        implements Constraint {
    public ReifiedLinear {
        LinearTerms.requireSameLength(coefficients, variables);
    }

    /** A control of {@code x relation y + offset}. */
    public static ReifiedLinear compare(
            int x, Relation relation, int y, long offset, int control, Reification reification) {
        return new ReifiedLinear(LinearTerms.DIFFERENCE, new int[] {x, y}, relation, offset, control, reification);
    }

    @Override
    public boolean isSatisfiedBy(long[] values) {
        return reification.holds(values[control], condition().isSatisfiedBy(values));
    }

    @Override
    public boolean rewrite(Rewriter rewriter) {
        IntSet truth = rewriter.domain(control);
        if (!truth.isSingleton()) {
            return factorOut(rewriter);
        }
        if (constant == Long.MIN_VALUE || constant == Long.MAX_VALUE) {
            return false; // the opposite of such a constant may not fit
        }
        if (truth.min() == 1) {
            rewriter.add(condition());
        } else if (reification == Reification.EQUIVALENT) {
            rewriter.add(new Linear(
                    coefficients,
                    variables,
                    relation.opposite(),
                    relation.oppositeValue(constant),
                    Consistency.DEFAULT));
        }
        return true;
    }

    @Override
    public void post(Poster poster) {
        LinearForms.post(poster, Control.of(poster, control, reification), condition());
    }

    private boolean factorOut(Rewriter rewriter) {
        LinearTerms factored = relation == Relation.EQUAL || relation == Relation.NOT_EQUAL
                ? CommonFactor.extract(rewriter, new LinearTerms(coefficients, variables, constant))
                : null;
        if (factored != null) {
            rewriter.add(new ReifiedLinear(
                    factored.coefficients(), factored.variables(), relation, constant, control, reification));
        }
        return factored != null;
    }

    private Linear condition() {
        return new Linear(coefficients, variables, relation, constant, Consistency.DEFAULT);
    }
}
