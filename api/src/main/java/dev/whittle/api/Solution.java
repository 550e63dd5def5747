package dev.whittle.api;

import java.util.Arrays;
import java.util.OptionalLong;
import java.util.stream.Stream;

/**
 * An immutable value for every variable of a model, checked against its constraints. It gives the value of any expression
 * over those variables, also of one that was built after the solve.
 */
public final class Solution {
    private final Model model;
    private final long[] values;
    private final OptionalLong objective;

    Solution(Model model, long[] values, OptionalLong objective) {
        this.model = model;
        this.values = values;
        this.objective = objective;
    }

    /**
     * Returns the value of a variable or any other expression.
     *
     * @throws IllegalArgumentException if it has a variable of another model, or one that is newer than the solver
     * @throws ArithmeticException if it is undefined in this solution, or its value does not fit a {@code long}
     */
    public long value(IntExpr expression) {
        ExpressionNode node = expression.node;
        model.requireOwn(node);
        if (node.operator instanceof Operator.Variable variable && variable.index() < values.length) {
            return values[variable.index()];
        }
        Evaluation evaluation = new Evaluation(values);
        if (!evaluation.isDefined(node)) {
            throw new ArithmeticException(node + " is undefined in this solution");
        }
        return evaluation.valueOf(node).longValueExact();
    }

    /** Returns the {@link #value} of each expression. */
    public long[] values(IntExpr... expressions) {
        return Stream.of(expressions).mapToLong(this::value).toArray();
    }

    /** Returns the {@link #value} of each expression of a grid, row by row. */
    public long[][] values(IntExpr[][] grid) {
        return Stream.of(grid).map(this::values).toArray(long[][]::new);
    }

    /** Returns whether the condition holds in this solution. */
    public boolean isTrue(BoolExpr condition) {
        return value(condition) == 1;
    }

    /** Returns the value of the objective, if the model has one. */
    public OptionalLong objective() {
        return objective;
    }

    /** Returns the values of the model's variables, in the order in which they were added. */
    @Override
    public String toString() {
        return Arrays.toString(values);
    }
}
