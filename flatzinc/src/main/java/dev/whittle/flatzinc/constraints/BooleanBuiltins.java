package dev.whittle.flatzinc.constraints;

import dev.whittle.engine.constraint.logic.Clause;
import dev.whittle.engine.constraint.logic.Conjunction;
import dev.whittle.engine.constraint.logic.Disjunction;
import dev.whittle.engine.constraint.logic.Membership;
import dev.whittle.engine.constraint.logic.Parity;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Reification;
import org.jspecify.annotations.Nullable;

/** Gates, clauses and membership, each also with {@code _reif} and {@code _imp}. A gate's result is its control. */
final class BooleanBuiltins implements Family {
    private static final int[] NONE = {};

    @Override
    public @Nullable Constraint translate(Call call) {
        return switch (call.name()) {
            case "bool_clause" -> anyOf(call, call.bools(0), call.bools(1), 2, call.isReified());
            case "bool_or" -> anyOf(call, pair(call), NONE, 2, hasResult(call, 2));
            case "array_bool_or" -> anyOf(call, call.bools(0), NONE, 1, hasResult(call, 1));
            case "bool_le" -> anyOf(call, one(call, 1), one(call, 0), 2, call.isReified());
            case "bool_ge" -> anyOf(call, one(call, 0), one(call, 1), 2, call.isReified());
            case "bool_and" -> allOf(call, pair(call), NONE, 2, hasResult(call, 2));
            case "array_bool_and" -> allOf(call, call.bools(0), NONE, 1, hasResult(call, 1));
            case "bool_lt" -> allOf(call, one(call, 1), one(call, 0), 2, call.isReified());
            case "bool_gt" -> allOf(call, one(call, 0), one(call, 1), 2, call.isReified());
            case "bool_eq" -> equal(call);
            case "bool_not", "bool_ne" -> parity(call, pair(call), true, 2, call.isReified());
            case "bool_xor" -> parity(call, pair(call), true, 2, hasResult(call, 2));
            case "array_bool_xor" -> parity(call, call.bools(0), true, 1, call.isReified());
            case "set_in" -> new Membership(call.variable(0), call.set(1), call.control(2), call.reification());
            default -> null;
        };
    }

    private static Constraint anyOf(Call call, int[] positive, int[] negative, int control, boolean controlled) {
        return controlled
                ? new Disjunction(positive, negative, call.bool(control), call.reification())
                : new Clause(positive, negative);
    }

    private static Constraint allOf(Call call, int[] positive, int[] negative, int control, boolean controlled) {
        int result = controlled ? call.bool(control) : call.model().constant(1);
        return new Conjunction(positive, negative, result, call.reification());
    }

    private static Constraint equal(Call call) {
        return call.isReified()
                ? parity(call, pair(call), false, 2, true)
                : LinearBuiltins.difference(call, call.bool(0), call.bool(1), Relation.EQUAL);
    }

    private static Constraint parity(Call call, int[] variables, boolean odd, int control, boolean controlled) {
        if (!controlled) {
            return new Parity(variables, odd);
        }
        if (call.reification() == Reification.EQUIVALENT) {
            return new Parity(Operands.append(variables, call.bool(control)), !odd);
        }
        int holds = call.model().variable(IntSet.BOOLEAN);
        call.model().add(new Parity(Operands.append(variables, holds), !odd));
        return new Clause(new int[] {holds}, one(call, control));
    }

    private static boolean hasResult(Call call, int index) {
        return call.isReified() || call.count() > index;
    }

    private static int[] one(Call call, int index) {
        return new int[] {call.bool(index)};
    }

    private static int[] pair(Call call) {
        return new int[] {call.bool(0), call.bool(1)};
    }
}
