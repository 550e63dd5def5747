package dev.whittle.flatzinc.constraints;

import dev.whittle.engine.constraint.counting.Among;
import dev.whittle.engine.constraint.counting.BoundedCardinality;
import dev.whittle.engine.constraint.counting.Count;
import dev.whittle.engine.constraint.counting.GlobalCardinality;
import dev.whittle.engine.constraint.counting.NValue;
import dev.whittle.engine.constraint.distinct.AllDifferent;
import dev.whittle.engine.constraint.distinct.AllDifferentExcept;
import dev.whittle.engine.constraint.distinct.Inverse;
import dev.whittle.engine.constraint.extension.Regular;
import dev.whittle.engine.constraint.extension.Table;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.model.Constraint;
import org.jspecify.annotations.Nullable;

/** Global constraints on the values that variables take. */
final class ValueGlobals implements Family {
    @Override
    public @Nullable Constraint translate(Call call) {
        return switch (call.name()) {
            case "fzn_all_different_int" -> new AllDifferent(call.variables(0), call.consistency());
            case "fzn_alldifferent_except" ->
                new AllDifferentExcept(call.variables(0), call.set(1), call.consistency());
            case "whittle_inverse" -> inverse(call);
            case "fzn_among" -> among(call);
            case "fzn_nvalue" -> nvalue(call);
            // MiniZinc names the relation of the limit to the count.
            case "fzn_count_eq" -> count(call, Relation.EQUAL, 0);
            case "fzn_count_neq" -> count(call, Relation.NOT_EQUAL, 0);
            case "fzn_count_leq" -> count(call, Relation.AT_LEAST, 0);
            case "fzn_count_lt" -> count(call, Relation.AT_LEAST, 1);
            case "fzn_count_geq" -> count(call, Relation.AT_MOST, 0);
            case "fzn_count_gt" -> count(call, Relation.AT_MOST, -1);
            case "fzn_global_cardinality" -> cardinality(call, false);
            case "fzn_global_cardinality_closed" -> cardinality(call, true);
            case "fzn_global_cardinality_low_up" -> boundedCardinality(call, false);
            case "fzn_global_cardinality_low_up_closed" -> boundedCardinality(call, true);
            case "whittle_table_int" -> new Table(call.variables(0), call.integers(1));
            case "whittle_table_bool" -> new Table(call.bools(0), call.truths(1));
            case "whittle_regular" -> regular(call);
            default -> null;
        };
    }

    private static Constraint inverse(Call call) {
        return new Inverse(call.variables(0), call.integer(1), call.variables(2), call.integer(3), call.consistency());
    }

    private static Constraint among(Call call) {
        return new Among(call.variables(1), call.set(2), call.variable(0));
    }

    private static Constraint nvalue(Call call) {
        return new NValue(call.variables(1), call.variable(0));
    }

    private static Constraint count(Call call, Relation relation, long offset) {
        return new Count(call.variables(0), call.variable(1), relation, call.variable(2), offset);
    }

    private static Constraint cardinality(Call call, boolean closed) {
        return new GlobalCardinality(
                call.variables(0), call.integers(1), call.variables(2), closed, call.consistency());
    }

    private static Constraint boundedCardinality(Call call, boolean closed) {
        return new BoundedCardinality(
                call.variables(0), call.integers(1), call.integers(2), call.integers(3), closed, call.consistency());
    }

    private static Constraint regular(Call call) {
        return new Regular(
                call.variables(0), call.integer(1), call.integer(2), call.integers(3), call.integer(4), call.set(5));
    }
}
