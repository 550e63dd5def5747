package dev.whittle.flatzinc.constraints;

import static dev.whittle.engine.domain.Relation.AT_LEAST;
import static dev.whittle.engine.domain.Relation.AT_MOST;
import static dev.whittle.engine.domain.Relation.EQUAL;
import static dev.whittle.engine.domain.Relation.NOT_EQUAL;

import dev.whittle.engine.constraint.linear.Linear;
import dev.whittle.engine.constraint.linear.ReifiedLinear;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.model.Constraint;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Comparisons and weighted sums, each also with {@code _reif} and {@code _imp}. */
final class LinearBuiltins implements Family {
    private static final long[] DIFFERENCE = {1, -1};
    private static final long[] TOTAL = {1, 1};
    private static final long[] PLUS = {1, 1, -1};
    private static final long[] MINUS = {1, -1, -1};

    @Override
    public @Nullable Constraint translate(Call call) {
        return switch (call.name()) {
            case "int_eq" -> onIntegers(call, DIFFERENCE, EQUAL, 0);
            case "int_ne" -> onIntegers(call, DIFFERENCE, NOT_EQUAL, 0);
            case "int_le" -> onIntegers(call, DIFFERENCE, AT_MOST, 0);
            case "int_lt" -> onIntegers(call, DIFFERENCE, AT_MOST, -1);
            case "int_ge" -> onIntegers(call, DIFFERENCE, AT_LEAST, 0);
            case "int_gt" -> onIntegers(call, DIFFERENCE, AT_LEAST, 1);
            case "int_negate" -> onIntegers(call, TOTAL, EQUAL, 0);
            case "int_plus" -> onIntegers(call, PLUS, EQUAL, 0);
            case "int_minus" -> onIntegers(call, MINUS, EQUAL, 0);
            case "bool2int" -> difference(call, call.bool(0), call.variable(1), EQUAL);
            case "int_lin_eq" -> sum(call, call.variables(1), EQUAL, 0);
            case "int_lin_ne" -> sum(call, call.variables(1), NOT_EQUAL, 0);
            case "int_lin_le" -> sum(call, call.variables(1), AT_MOST, 0);
            case "int_lin_lt" -> sum(call, call.variables(1), AT_MOST, -1);
            case "int_lin_ge" -> sum(call, call.variables(1), AT_LEAST, 0);
            case "int_lin_gt" -> sum(call, call.variables(1), AT_LEAST, 1);
            case "bool_lin_eq" -> sum(call, call.bools(1), EQUAL, 0);
            case "bool_lin_ne" -> sum(call, call.bools(1), NOT_EQUAL, 0);
            case "bool_lin_le" -> sum(call, call.bools(1), AT_MOST, 0);
            case "bool_lin_lt" -> sum(call, call.bools(1), AT_MOST, -1);
            case "bool_lin_ge" -> sum(call, call.bools(1), AT_LEAST, 0);
            case "bool_lin_gt" -> sum(call, call.bools(1), AT_LEAST, 1);
            default -> null;
        };
    }

    /** Compares two variables, which are the first two arguments of the call. */
    static Constraint difference(Call call, int left, int right, Relation relation) {
        return linear(call, 2, DIFFERENCE, new int[] {left, right}, relation, 0);
    }

    /** A sum with one argument for each coefficient. */
    private static Constraint onIntegers(Call call, long[] coefficients, Relation relation, long constant) {
        int[] variables = new int[coefficients.length];
        for (int i = 0; i < variables.length; i++) {
            variables[i] = call.variable(i);
        }
        return linear(call, variables.length, coefficients, variables, relation, constant);
    }

    /** The shift, added to the right-hand side, makes a strict comparison a weak one. */
    private static Constraint sum(Call call, int[] variables, Relation relation, long shift) {
        long[] coefficients = call.integers(0);
        if (call.isInteger(2)) {
            long constant = call.integer(2) + shift;
            if (constant == Long.MIN_VALUE) {
                throw new IllegalArgumentException("the right-hand side does not fit 64 bits");
            }
            return linear(call, 3, coefficients, variables, relation, constant);
        }
        long[] longer = Arrays.copyOf(coefficients, coefficients.length + 1);
        longer[coefficients.length] = -1;
        return linear(call, 3, longer, Operands.append(variables, call.variable(2)), relation, shift);
    }

    private static Constraint linear(
            Call call, int control, long[] coefficients, int[] variables, Relation relation, long constant) {
        return call.isReified()
                ? new ReifiedLinear(coefficients, variables, relation, constant, call.bool(control), call.reification())
                : new Linear(coefficients, variables, relation, constant, call.consistency());
    }
}
