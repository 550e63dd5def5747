package dev.whittle.engine.subproblem;

import dev.whittle.engine.constraint.counting.Count;
import dev.whittle.engine.constraint.counting.GlobalCardinality;
import dev.whittle.engine.constraint.distinct.Inverse;
import dev.whittle.engine.constraint.linear.Linear;
import dev.whittle.engine.constraint.linear.ReifiedLinear;
import dev.whittle.engine.constraint.logic.Conjunction;
import dev.whittle.engine.constraint.logic.Disjunction;
import dev.whittle.engine.constraint.logic.Membership;
import dev.whittle.engine.constraint.packing.BinPacking;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.model.Objective;
import dev.whittle.engine.model.Reification;
import dev.whittle.engine.presolve.ConstraintShape;
import java.util.BitSet;

/** Says which variables of a constraint the others determine. It only shapes neighbourhoods, so it may be wrong. */
final class ConstraintOutputs {
    private ConstraintOutputs() {}

    /**
     * A new array of them.
     *
     * @param named the variables that the model prints or branches on
     */
    static int[] of(Constraint constraint, Model model, BitSet named) {
        if (constraint instanceof Linear sum) {
            return sum.relation() == Relation.EQUAL ? total(sum, model, named) : new int[0];
        } else if (constraint instanceof ReifiedLinear reified) {
            return control(reified.control(), reified.reification());
        } else if (constraint instanceof Disjunction reified) {
            return control(reified.control(), reified.reification());
        } else if (constraint instanceof Conjunction reified) {
            return control(reified.control(), reified.reification());
        } else if (constraint instanceof Membership reified) {
            return control(reified.control(), reified.reification());
        } else if (constraint instanceof Inverse inverse) {
            return inverse.backward().clone();
        } else if (constraint instanceof BinPacking packing) {
            return packing.loads().clone();
        } else if (constraint instanceof GlobalCardinality cardinality) {
            return cardinality.counts().clone();
        } else if (constraint instanceof Count count && count.relation() == Relation.EQUAL) {
            return new int[] {count.limit()};
        }
        ConstraintShape shape = ConstraintShape.of(constraint).orElse(null);
        return shape == null || shape.result() == ConstraintShape.NO_RESULT
                ? new int[0]
                : new int[] {(Integer) shape.component(constraint, shape.result())};
    }

    private static int[] control(int control, Reification reification) {
        return reification == Reification.EQUIVALENT ? new int[] {control} : new int[0];
    }

    /** The objective, or else the term that stands out by its width or as the only introduced one. */
    private static int[] total(Linear sum, Model model, BitSet named) {
        int[] variables = sum.variables();
        Objective objective = model.objective();
        int widest = -1;
        int asWide = 0;
        double most = 0;
        int introduced = -1;
        int introducedCount = 0;
        for (int i = 0; i < variables.length; i++) {
            IntSet domain = model.domain(variables[i]);
            if (domain.isEmpty() || domain.isSingleton()) {
                continue;
            }
            if (objective != null && objective.variable() == variables[i]) {
                return new int[] {variables[i]};
            }
            if (!named.get(variables[i])) {
                introduced = variables[i];
                introducedCount++;
            }
            double width = Math.abs((double) sum.coefficients()[i]) * (double) (domain.max() - domain.min());
            if (width >= most && Math.abs(sum.coefficients()[i]) == 1) {
                asWide = width == most ? asWide + 1 : 1;
                widest = width == most ? Math.max(widest, variables[i]) : variables[i];
                most = width;
            }
        }
        if (introducedCount == 1) {
            return new int[] {introduced};
        }
        return widest >= 0 && (asWide == 1 || variables.length <= 3) ? new int[] {widest} : new int[0];
    }
}
