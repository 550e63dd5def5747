package dev.whittle.flatzinc.floats;

import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Values;
import dev.whittle.engine.model.ModelBuilder;
import dev.whittle.flatzinc.constraints.Operands;
import dev.whittle.flatzinc.floats.FloatConstraint.Function;
import dev.whittle.flatzinc.floats.FloatConstraint.Operator;
import dev.whittle.flatzinc.syntax.Expression;
import dev.whittle.flatzinc.syntax.FlatZincException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The floats of one file. It collects their declarations and constraints, and then {@link #scale}s them all at once,
 * since a float is declared long before the constraint that gives its value.
 */
public final class FloatScaling {
    private final ModelBuilder model;
    private final Operands integers;
    private final FloatOperands floats;
    private final ScaledDomains domains;
    private final ScalingOrder order;
    private final List<Declaration> declarations = new ArrayList<>();

    private record Declaration(long line, boolean defined) {}

    public FloatScaling(ModelBuilder model, Operands integers) {
        this.model = model;
        this.integers = integers;
        floats = new FloatOperands(model, integers);
        domains = new ScaledDomains(model);
        order = new ScalingOrder(model, domains);
    }

    /** Whether a constraint of this name is one of FlatZinc's on floats, supported or not. */
    public static boolean isBuiltin(String name) {
        return name.startsWith("float_")
                || name.startsWith("array_float_")
                || name.startsWith("array_var_float_")
                || name.equals("int2float");
    }

    public static boolean isFloat(Expression expression) {
        return expression instanceof Expression.FloatVariable || expression instanceof Expression.Real;
    }

    public boolean isEmpty() {
        return declarations.isEmpty() && order.isEmpty();
    }

    public int variableCount() {
        return declarations.size();
    }

    /** A variable that the file marks as {@code defined} by others is the last to be blamed for being continuous. */
    public Expression.FloatVariable newVariable(long line, boolean defined) {
        declarations.add(new Declaration(line, defined));
        return floats.newVariable();
    }

    /** Holds a float variable or literal to the domain of a declaration. */
    public void restrict(Expression value, Expression.Floats domain, long line) {
        if (domain.lower() == Double.POSITIVE_INFINITY || domain.upper() == Double.NEGATIVE_INFINITY) {
            throw new IllegalArgumentException(FloatLiterals.TOO_LARGE);
        }
        FloatOperand operand = floats.operand(value);
        if (!domain.members().isEmpty()) {
            List<FloatOperand> members =
                    domain.members().stream().map(floats::operand).toList();
            int choice = model.variable(IntSet.range(1, members.size()));
            order.add("its domain", line, new Function(Operator.ELEMENT, members, choice, operand));
        } else if (operand.literal == null) {
            operand.lower = Math.max(operand.lower, domain.lower());
            operand.upper = Math.min(operand.upper, domain.upper());
        } else {
            FloatOperand bounded = new FloatOperand(null);
            bounded.lower = domain.lower();
            bounded.upper = domain.upper();
            domains.alias(bounded, operand.scaled());
        }
    }

    /** Refuses an unsupported builtin, and arguments that do not fit, with an {@link IllegalArgumentException}. */
    public void add(String name, Expression[] arguments, long line) {
        try {
            order.add(name, line, FloatBuiltins.read(name, arguments, integers, floats));
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(name + ": " + e.getMessage(), e);
        }
    }

    /**
     * Adds the integer variables and constraints that stand for the floats.
     *
     * @param names of the floats, by {@link Expression.FloatVariable#index()}
     * @throws FlatZincException if a float is continuous, or a scale overflows
     */
    public void scale(String file, IntFunction<String> names) {
        List<FloatOperand> variables = floats.variables();
        for (FloatOperand variable : variables) {
            if (variable.lower >= variable.upper) {
                domains.alias(variable, floats.literal(variable.lower).scaled());
            }
        }
        try {
            order.run();
        } catch (IllegalArgumentException e) {
            ScalingOrder.Item item = order.failedItem();
            int target = variables.indexOf(item.target);
            String place = target < 0 ? item.name : names.apply(target) + ", in " + item.name;
            throw new FlatZincException(file, item.line, place + ": " + e.getMessage());
        }
        requireAllScaled(file, names);
    }

    private void requireAllScaled(String file, IntFunction<String> names) {
        List<FloatOperand> variables = floats.variables();
        Optional<Integer> continuous = IntStream.range(0, variables.size())
                .filter(index -> !variables.get(index).isScaled())
                .boxed()
                .min(Comparator.comparing(index -> declarations.get(index).defined()));
        if (continuous.isPresent()) {
            int index = continuous.get();
            throw new FlatZincException(
                    file,
                    declarations.get(index).line(),
                    "the float variable " + names.apply(index) + " is continuous, which is not supported: a float "
                            + "must be given by an equation or an if-then-else over integers and Booleans. Define "
                            + "it so, or make it an integer in a smaller unit");
        }
    }

    /** A float variable, once scaled, or a literal. Anything else is an {@link IllegalArgumentException}. */
    public ScaledVariable scaled(Expression expression) {
        return floats.operand(expression).scaled();
    }

    /** The whole number of a scaled float's steps that is nearest to a literal. */
    public long nearestSteps(Expression variable, Expression literal) {
        Approximation value = floats.operand(literal).literal;
        if (value == null) {
            throw Operands.mismatch("a float constant", literal);
        }
        Fraction half = Fraction.ONE.dividedBy(Fraction.of(2));
        return Values.clamp(
                value.value().dividedBy(scaled(variable).step()).plus(half).floor());
    }
}
