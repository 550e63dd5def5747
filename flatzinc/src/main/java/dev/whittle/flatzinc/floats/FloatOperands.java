package dev.whittle.flatzinc.floats;

import dev.whittle.engine.model.ModelBuilder;
import dev.whittle.flatzinc.constraints.Operands;
import dev.whittle.flatzinc.syntax.Expression;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads expressions as floats, and refuses those of another type with an {@link IllegalArgumentException}. */
final class FloatOperands {
    private final ModelBuilder model;
    private final Operands operands;
    private final List<FloatOperand> variables = new ArrayList<>();
    private final Map<Double, FloatOperand> literals = new HashMap<>();
    private final Map<Expression.NamedArray, List<FloatOperand>> namedArrays = new HashMap<>();

    FloatOperands(ModelBuilder model, Operands operands) {
        this.model = model;
        this.operands = operands;
    }

    /** By {@link Expression.FloatVariable#index()}. */
    List<FloatOperand> variables() {
        return variables;
    }

    Expression.FloatVariable newVariable() {
        variables.add(new FloatOperand(null));
        return new Expression.FloatVariable(variables.size() - 1);
    }

    FloatOperand operand(Expression expression) {
        if (expression instanceof Expression.FloatVariable known) {
            return variables.get(known.index());
        }
        if (expression instanceof Expression.Real real) {
            return literal(real.value());
        }
        if (expression instanceof Expression.Int whole) {
            return literal(new Approximation(Fraction.of(whole.value()), 0));
        }
        throw Operands.mismatch("a float", expression);
    }

    /** Thousands of constraints may name one array. They get the same list. */
    List<FloatOperand> operands(Expression array) {
        return array instanceof Expression.NamedArray named
                ? namedArrays.computeIfAbsent(named, this::read)
                : read(array);
    }

    FloatOperand literal(double value) {
        return literals.computeIfAbsent(value, unread -> literal(FloatLiterals.read(value)));
    }

    private FloatOperand literal(Approximation number) {
        int sign = number.value().signum();
        Fraction step = sign == 0 ? Fraction.ONE : number.value().abs();
        FloatOperand literal = new FloatOperand(number);
        literal.scaleAs(new ScaledVariable(model.constant(sign), step, number.error()));
        return literal;
    }

    private List<FloatOperand> read(Expression array) {
        return Arrays.stream(operands.elements(array)).map(this::operand).toList();
    }
}
