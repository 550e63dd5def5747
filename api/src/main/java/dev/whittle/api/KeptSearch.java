package dev.whittle.api;

import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.explain.IncrementalSolver;
import dev.whittle.engine.model.ModelBuilder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The search that a solver keeps from one solve under assumptions to the next. An assumption that compares a variable with
 * a constant is an atom. Any other gets a Boolean when it is first met, and the search is then built again, with the short
 * clauses of the old one.
 */
final class KeptSearch {
    private final ModelBuilder builder;
    private final Flattener flattener;
    private @Nullable IncrementalSolver solver;
    private int variables;

    KeptSearch(FlattenedModel model) {
        builder = ModelBuilder.extending(model.flat());
        flattener = new Flattener(builder);
    }

    Atom atomOf(ExpressionNode condition) {
        if (Logic.isNegation(condition)) {
            return atomOf(condition.operands.get(0)).negate();
        }
        if (condition.operator instanceof Operator.Comparison comparison) {
            ExpressionNode difference = condition.operands.get(0);
            if (difference.operator instanceof Operator.Sum sum
                    && Arrays.equals(sum.coefficients(), new long[] {1, -1})
                    && Math.abs(sum.constant()) <= 1
                    && difference.operands.get(0).operator instanceof Operator.Variable variable) {
                Bounds other = difference.operands.get(1).bounds;
                if (other.min().equals(other.max()) && other.magnitude().bitLength() < Long.SIZE - 2) {
                    return new Atom(variable.index(), comparison.relation(), other.low() - sum.constant());
                }
            }
        }
        return new Atom(flattener.variableOf(condition), Relation.EQUAL, 1);
    }

    /** The solver for all atoms that have been asked for. */
    IncrementalSolver solver(long seed) {
        flattener.finish();
        if (solver == null || variables != builder.variableCount()) {
            solver = solver == null
                    ? IncrementalSolver.exact(builder.build(), seed)
                    : solver.extendedTo(builder.build());
            variables = builder.variableCount();
        }
        return solver;
    }
}
