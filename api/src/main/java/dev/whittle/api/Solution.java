package dev.whittle.api;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.List;
import java.util.OptionalLong;
import java.util.StringJoiner;
import java.util.stream.Stream;

/**
 * An immutable value for every variable of a model, checked against its constraints. It gives the value of any expression
 * over those variables, also of one that was built after the solve.
 */
public final class Solution {
    private final ModelDefinition model;
    private final List<Criterion> objectives;
    private final long[] values;

    Solution(ModelDefinition model, List<Criterion> objectives, long[] values) {
        this.model = model;
        this.objectives = objectives;
        this.values = values;
    }

    /**
     * Returns the value of a variable or any other expression.
     *
     * @throws IllegalArgumentException if it has a variable of another model, or one that is newer than the solver
     * @throws ArithmeticException if it is undefined in this solution, or its value does not fit a {@code long}
     */
    public long value(IntExpr expression) {
        ExpressionNode node = expression.node;
        model.lineage.require(node);
        if (node.operator instanceof Operator.Variable variable && variable.index() < values.length) {
            return values[variable.index()];
        }
        Evaluation evaluation = new Evaluation(values);
        if (!evaluation.isDefined(node)) {
            throw new ArithmeticException(node + " is undefined in this solution");
        }
        return evaluation.valueOf(node).longValueExact();
    }

    /** Returns the value of the {@linkplain Model#variable variable with this name}. */
    public long value(String name) {
        return value(NameLookup.variable(model, name));
    }

    /** Returns the {@link #value(IntExpr) value} of each expression. */
    public long[] values(IntExpr... expressions) {
        return Stream.of(expressions).mapToLong(this::value).toArray();
    }

    /** Returns the {@link #value(IntExpr) value} of each expression. */
    public long[] values(Collection<? extends IntExpr> expressions) {
        return values(Expressions.array(expressions));
    }

    /** Returns the {@link #value(IntExpr) value} of each expression of a grid, row by row. */
    public long[][] values(IntExpr[][] grid) {
        return Stream.of(grid).map(this::values).toArray(long[][]::new);
    }

    /** Returns the values of the {@linkplain Model#variables array with this name}, row by row. */
    public long[] values(String name) {
        return values(NameLookup.array(model, name));
    }

    /**
     * Returns the {@link #value(IntExpr) value} as an {@code int}, such as an index.
     *
     * @throws ArithmeticException if it does not fit
     */
    public int intValue(IntExpr expression) {
        return Math.toIntExact(value(expression));
    }

    /** Returns the {@link #intValue} of each expression. */
    public int[] intValues(IntExpr... expressions) {
        return Stream.of(expressions).mapToInt(this::intValue).toArray();
    }

    /** Returns the value of a variable by its name, also of a float that a MiniZinc or FlatZinc model prints. */
    public BigDecimal decimalValue(String name) {
        return model.loaded.decimal(name, values).orElseGet(() -> BigDecimal.valueOf(value(name)));
    }

    /** Returns whether the condition holds in this solution. */
    public boolean isTrue(BoolExpr condition) {
        return value(condition) == 1;
    }

    /** Returns for each vehicle the places that it visits, in order and without its depots. */
    public List<List<Integer>> routes(Routes routes) {
        return routes.in(this);
    }

    /** Returns the soft constraints that this solution breaks, in the order in which they were added. */
    public List<SoftConstraint> violated() {
        return model.soft.stream().filter(each -> !isTrue(each.condition())).toList();
    }

    /** Returns the value of the objective, or of the first of several, if the model has one. Penalties count in it. */
    public OptionalLong objective() {
        return objectives.stream().limit(1).mapToLong(this::valueOf).findFirst();
    }

    /** Returns the value of each objective, in order of priority. */
    public long[] objectives() {
        return objectives.stream().mapToLong(this::valueOf).toArray();
    }

    /**
     * Returns each variable with its value, as in {@code {x=3, done=true}}, in the order in which they were added. Of a
     * model that was read from a file, it gives those that the file prints, and any that were added since.
     */
    @Override
    public String toString() {
        StringJoiner text = new StringJoiner(", ", "{", "}");
        model.loaded.printed(values).forEach((name, value) -> text.add(name + "=" + value));
        for (IntExpr variable : model.variables.subList(model.loaded.variableCount(), values.length)) {
            text.add(variable + "=" + (variable instanceof BoolExpr truth ? isTrue(truth) : value(variable)));
        }
        return text.toString();
    }

    /** What it says of a variable of any model: of that one if it has it, or else of its only one with that name. */
    OptionalLong suggestionFor(IntExpr variable) {
        Operator.Variable wanted = variable.node.variable();
        if (model.lineage.has(wanted) && wanted.index() < values.length) {
            return OptionalLong.of(values[wanted.index()]);
        }
        List<IntExpr> namesakes = LoadedNames.isIntroduced(wanted.name()) ? List.of() : model.called(wanted.name());
        return namesakes.size() == 1 ? OptionalLong.of(value(namesakes.get(0))) : OptionalLong.empty();
    }

    private long valueOf(Criterion objective) {
        return value(new IntExpr(objective.node()));
    }
}
