package dev.whittle.flatzinc.constraints;

import dev.whittle.engine.constraint.ordering.ArgMaximum;
import dev.whittle.engine.constraint.ordering.ArgMinimum;
import dev.whittle.engine.constraint.ordering.Increasing;
import dev.whittle.engine.constraint.ordering.Lex;
import dev.whittle.engine.constraint.ordering.SeqPrecedeChain;
import dev.whittle.engine.constraint.ordering.ValuePrecedeChain;
import dev.whittle.engine.model.Constraint;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Global constraints on order. */
final class OrderingGlobals implements Family {
    @Override
    public @Nullable Constraint translate(Call call) {
        return switch (call.name()) {
            case "fzn_lex_less_int" -> new Lex(call.variables(0), call.variables(1), true);
            case "fzn_lex_less_bool" -> new Lex(call.bools(0), call.bools(1), true);
            case "fzn_lex_lesseq_int" -> new Lex(call.variables(0), call.variables(1), false);
            case "fzn_lex_lesseq_bool" -> new Lex(call.bools(0), call.bools(1), false);
            case "fzn_increasing_int" -> new Increasing(call.variables(0), false);
            case "fzn_increasing_bool" -> new Increasing(call.bools(0), false);
            case "fzn_strictly_increasing_int" -> new Increasing(call.variables(0), true);
            case "fzn_strictly_increasing_bool" -> new Increasing(call.bools(0), true);
            case "fzn_decreasing_int" -> new Increasing(reversed(call.variables(0)), false);
            case "fzn_decreasing_bool" -> new Increasing(reversed(call.bools(0)), false);
            case "fzn_strictly_decreasing_int" -> new Increasing(reversed(call.variables(0)), true);
            case "fzn_strictly_decreasing_bool" -> new Increasing(reversed(call.bools(0)), true);
            case "fzn_value_precede_int" ->
                new ValuePrecedeChain(new long[] {call.integer(0), call.integer(1)}, call.variables(2));
            case "fzn_value_precede_chain_int" -> new ValuePrecedeChain(call.integers(0), call.variables(1));
            case "fzn_seq_precede_chain_int" -> new SeqPrecedeChain(call.variables(0));
            case "whittle_arg_max_int" -> new ArgMaximum(call.variables(0), call.integer(1), call.variable(2));
            case "whittle_arg_max_bool" -> new ArgMaximum(call.bools(0), call.integer(1), call.variable(2));
            case "whittle_arg_min_int" -> new ArgMinimum(call.variables(0), call.integer(1), call.variable(2));
            case "whittle_arg_min_bool" -> new ArgMinimum(call.bools(0), call.integer(1), call.variable(2));
            default -> null;
        };
    }

    private static int[] reversed(int[] variables) {
        return IntStream.range(0, variables.length)
                .map(i -> variables[variables.length - 1 - i])
                .toArray();
    }
}
