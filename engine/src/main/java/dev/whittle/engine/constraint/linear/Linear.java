package dev.whittle.engine.constraint.linear;

import dev.whittle.engine.constraint.logic.Control;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.model.Consistency;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Poster;
import dev.whittle.engine.model.Rewriter;
import java.util.Arrays;

/** A weighted sum of variables stands in a relation to a constant. */
public record Linear(long[] coefficients, int[] variables, Relation relation, long constant, Consistency consistency)
        implements Constraint {
    /** Each hole copies the domain, so beyond this many ranges they are left to propagation, which does not. */
    private static final int MOST_RANGES = 256;

    public Linear {
        LinearTerms.requireSameLength(coefficients, variables);
    }

    /** {@code x relation y + offset}. */
    public static Linear compare(int x, Relation relation, int y, long offset) {
        return new Linear(LinearTerms.DIFFERENCE, new int[] {x, y}, relation, offset, Consistency.DEFAULT);
    }

    /** {@code total} is the weighted sum of the variables. */
    public static Linear total(long[] weights, int[] variables, int total) {
        long[] coefficients = Arrays.copyOf(weights, weights.length + 1);
        int[] terms = Arrays.copyOf(variables, variables.length + 1);
        coefficients[weights.length] = -1;
        terms[variables.length] = total;
        return new Linear(coefficients, terms, Relation.EQUAL, 0, Consistency.DEFAULT);
    }

    @Override
    public boolean isSatisfiedBy(long[] values) {
        return relation.holds(LinearTerms.compare(coefficients, variables, constant, values), 0);
    }

    @Override
    public boolean rewrite(Rewriter rewriter) {
        if (relation != Relation.EQUAL && LinearTerms.isOpenPair(rewriter, variables)) {
            return false;
        }
        LinearTerms terms =
                LinearTerms.simplify(coefficients, variables, constant, rewriter::representative, rewriter::domain);
        if (terms == null) {
            return false;
        }
        if (terms.size() == 0) {
            if (!relation.holds(0, terms.constant())) {
                rewriter.fail();
            }
        } else if (terms.size() == 1) {
            if (relation == Relation.NOT_EQUAL
                    && rewriter.domain(terms.variables()[0]).rangeCount() > MOST_RANGES) {
                return false;
            }
            rewriter.restrict(terms.variables()[0], terms.soleAtom(relation).values());
        } else if (relation == Relation.EQUAL && terms.isDifference() && terms.constant() == 0) {
            rewriter.merge(terms.variables()[0], terms.variables()[1]);
        } else {
            LinearTerms factored = relation == Relation.EQUAL ? CommonFactor.extract(rewriter, terms) : null;
            if (factored == null) {
                return false;
            }
            rewriter.add(
                    new Linear(factored.coefficients(), factored.variables(), relation, terms.constant(), consistency));
        }
        return true;
    }

    @Override
    public void post(Poster poster) {
        LinearForms.post(poster, Control.always(poster), this);
    }
}
