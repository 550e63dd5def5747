package dev.whittle.flatzinc.floats;

import dev.whittle.engine.model.Reification;
import dev.whittle.flatzinc.constraints.Operands;
import dev.whittle.flatzinc.floats.FloatConstraint.Comparison;
import dev.whittle.flatzinc.floats.FloatConstraint.Control;
import dev.whittle.flatzinc.floats.FloatConstraint.Function;
import dev.whittle.flatzinc.floats.FloatConstraint.Operator;
import dev.whittle.flatzinc.floats.FloatConstraint.Sign;
import dev.whittle.flatzinc.syntax.Expression;
import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads one call of a float builtin. What does not fit is refused with an {@link IllegalArgumentException}. */
final class FloatBuiltins {
    private static final int NO_INTEGER = -1;

    /** Beyond this exponent, not even the powers of two fit a variable. */
    private static final int LARGEST_EXPONENT = 61;

    private final Operands integers;
    private final FloatOperands floats;
    private final Expression[] arguments;
    private int next;

    private FloatBuiltins(Operands integers, FloatOperands floats, Expression[] arguments) {
        this.integers = integers;
        this.floats = floats;
        this.arguments = arguments;
    }

    static FloatConstraint read(String name, Expression[] arguments, Operands integers, FloatOperands floats) {
        FloatBuiltins call = new FloatBuiltins(integers, floats, arguments);
        FloatConstraint constraint = name.endsWith("_reif")
                ? call.comparison(name.substring(0, name.lastIndexOf('_')), Reification.EQUIVALENT)
                : name.endsWith("_imp")
                        ? call.comparison(name.substring(0, name.lastIndexOf('_')), Reification.IMPLIES)
                        : call.plain(name);
        if (call.next != arguments.length) {
            throw new IllegalArgumentException("expected " + call.next + " arguments, but found " + arguments.length);
        }
        return constraint;
    }

    private FloatConstraint plain(String name) {
        return switch (name) {
            case "int2float" -> new Function(Operator.FROM_INTEGER, List.of(), integers.variable(take()), operand());
            case "float_plus" ->
                equation(new FloatSum().add(Approximation.ONE, operand()).add(Approximation.ONE, operand()), operand());
            case "float_times" -> product(operand(), operand(), operand());
            case "float_div" -> quotient(operand(), operand(), operand());
            case "float_pow" -> new Function(Operator.POWER, List.of(operand()), exponent(operand()), operand());
            case "float_abs" -> function(Operator.ABSOLUTE, List.of(operand()), operand());
            case "float_max" -> function(Operator.MAXIMUM, List.of(operand(), operand()), operand());
            case "float_min" -> function(Operator.MINIMUM, List.of(operand(), operand()), operand());
            case "array_float_maximum" -> extremum(Operator.MAXIMUM, operand(), floats.operands(take()));
            case "array_float_minimum" -> extremum(Operator.MINIMUM, operand(), floats.operands(take()));
            case "array_float_element", "array_var_float_element", "array_var_float_element_nonshifted" -> {
                int index = integers.variable(take());
                yield new Function(Operator.ELEMENT, floats.operands(take()), index, operand());
            }
            default -> comparison(name, null);
        };
    }

    private Comparison comparison(String name, @Nullable Reification reification) {
        Sign sign = switch (name) {
            case "float_eq", "float_lin_eq" -> Sign.ZERO;
            case "float_ne", "float_lin_ne" -> Sign.NOT_ZERO;
            case "float_lt", "float_lin_lt" -> Sign.NEGATIVE;
            case "float_le", "float_lin_le" -> Sign.NOT_POSITIVE;
            case "float_gt", "float_lin_gt" -> Sign.POSITIVE;
            case "float_ge", "float_lin_ge" -> Sign.NOT_NEGATIVE;
            default ->
                throw new IllegalArgumentException("this function of a float variable is not supported, since "
                        + "its values cannot be scaled to integers; index an array of its values instead");
        };
        FloatSum sum = name.startsWith("float_lin_") ? weightedSum() : FloatSum.difference(operand(), operand());
        Control control = reification == null ? null : new Control(integers.bool(take()), reification);
        return new Comparison(sum.dropResidues(), sign, control);
    }

    private FloatSum weightedSum() {
        List<FloatOperand> coefficients = floats.operands(take());
        List<FloatOperand> operands = floats.operands(take());
        if (coefficients.size() != operands.size()) {
            throw new IllegalArgumentException(
                    coefficients.size() + " coefficients have " + operands.size() + " variables");
        }
        FloatSum sum = new FloatSum();
        for (int i = 0; i < operands.size(); i++) {
            Approximation coefficient = coefficients.get(i).literal;
            if (coefficient == null) {
                throw new IllegalArgumentException("a coefficient must be a constant");
            }
            sum.add(coefficient, operands.get(i));
        }
        return sum.add(Approximation.MINUS_ONE, operand());
    }

    private static FloatConstraint product(FloatOperand left, FloatOperand right, FloatOperand result) {
        if (left.literal != null) {
            return equation(new FloatSum().add(left.literal, right), result);
        }
        return right.literal != null
                ? equation(new FloatSum().add(right.literal, left), result)
                : function(Operator.PRODUCT, List.of(left, right), result);
    }

    private static FloatConstraint quotient(FloatOperand dividend, FloatOperand divisor, FloatOperand result) {
        return divisor.literal != null && divisor.literal.value().signum() != 0
                ? equation(new FloatSum().add(divisor.literal.reciprocal(), dividend), result)
                : function(Operator.QUOTIENT, List.of(dividend, divisor), result);
    }

    private static int exponent(FloatOperand exponent) {
        Fraction value = exponent.literal == null ? null : exponent.literal.value();
        if (value == null
                || !value.denominator().equals(BigInteger.ONE)
                || value.abs().compareTo(Fraction.of(LARGEST_EXPONENT)) > 0) {
            throw new IllegalArgumentException(
                    "the exponent of a float must be a whole constant within ±" + LARGEST_EXPONENT);
        }
        return value.numerator().intValue();
    }

    private static FloatConstraint extremum(Operator operator, FloatOperand result, List<FloatOperand> inputs) {
        return function(operator, inputs, result);
    }

    private static FloatConstraint function(Operator operator, List<FloatOperand> inputs, FloatOperand result) {
        return new Function(operator, inputs, NO_INTEGER, result);
    }

    private static FloatConstraint equation(FloatSum sum, FloatOperand result) {
        return new Comparison(sum.add(Approximation.MINUS_ONE, result), Sign.ZERO, null);
    }

    private FloatOperand operand() {
        return floats.operand(take());
    }

    private Expression take() {
        if (next == arguments.length) {
            throw new IllegalArgumentException("expected at least " + (next + 1) + " arguments, but found " + next);
        }
        return arguments[next++];
    }
}
