package dev.whittle.flatzinc.constraints;

import dev.whittle.engine.constraint.arithmetic.Absolute;
import dev.whittle.engine.constraint.arithmetic.Maximum;
import dev.whittle.engine.constraint.arithmetic.Minimum;
import dev.whittle.engine.constraint.arithmetic.Power;
import dev.whittle.engine.constraint.arithmetic.Product;
import dev.whittle.engine.constraint.arithmetic.Quotient;
import dev.whittle.engine.constraint.arithmetic.Remainder;
import dev.whittle.engine.constraint.element.ConstantElement;
import dev.whittle.engine.constraint.element.Element;
import dev.whittle.engine.constraint.element.MatrixElement;
import dev.whittle.engine.model.Constraint;
import org.jspecify.annotations.Nullable;

/** Arithmetic that is not linear, and array access. FlatZinc's arrays start at 1; the library's own forms say where. */
final class FunctionBuiltins implements Family {
    @Override
    public @Nullable Constraint translate(Call call) {
        return switch (call.name()) {
            case "int_times" -> new Product(call.variable(0), call.variable(1), call.variable(2));
            case "int_div" -> new Quotient(call.variable(0), call.variable(1), call.variable(2));
            case "int_mod" -> new Remainder(call.variable(0), call.variable(1), call.variable(2));
            case "int_pow", "int_pow_fixed" -> new Power(call.variable(0), call.variable(1), call.variable(2));
            case "int_abs" -> new Absolute(call.variable(0), call.variable(1), call.consistency());
            case "int_max" -> new Maximum(new int[] {call.variable(0), call.variable(1)}, call.variable(2));
            case "int_min" -> new Minimum(new int[] {call.variable(0), call.variable(1)}, call.variable(2));
            case "array_int_maximum" -> new Maximum(call.variables(1), call.variable(0));
            case "array_int_minimum" -> new Minimum(call.variables(1), call.variable(0));
            case "array_int_element" -> new ConstantElement(call.integers(1), 1, call.variable(0), call.variable(2));
            case "array_bool_element" -> new ConstantElement(call.truths(1), 1, call.variable(0), call.bool(2));
            case "array_var_int_element", "array_var_int_element_nonshifted" -> integerElement(call, 1);
            case "array_var_bool_element", "array_var_bool_element_nonshifted" -> booleanElement(call, 1);
            case "whittle_int_element" -> integerElement(call, call.integer(3));
            case "whittle_bool_element" -> booleanElement(call, call.integer(3));
            case "whittle_int_element2d" -> matrixElement(call, call.variables(2), call.variable(3));
            case "whittle_bool_element2d" -> matrixElement(call, call.bools(2), call.bool(3));
            default -> null;
        };
    }

    private static Constraint integerElement(Call call, long firstIndex) {
        return new Element(call.variables(1), firstIndex, call.variable(0), call.variable(2), call.consistency());
    }

    private static Constraint matrixElement(Call call, int[] entries, int result) {
        return new MatrixElement(
                entries,
                call.integer(4),
                call.integer(5),
                call.integer(6),
                call.variable(0),
                call.variable(1),
                result,
                call.consistency());
    }

    private static Constraint booleanElement(Call call, long firstIndex) {
        return new Element(call.bools(1), firstIndex, call.variable(0), call.bool(2), call.consistency());
    }
}
