package dev.whittle.flatzinc.constraints;

import dev.whittle.engine.constraint.graph.Circuit;
import dev.whittle.engine.constraint.graph.PathCumul;
import dev.whittle.engine.constraint.graph.Subcircuit;
import dev.whittle.engine.constraint.packing.BinPacking;
import dev.whittle.engine.constraint.packing.Diffn;
import dev.whittle.engine.constraint.scheduling.Cumulative;
import dev.whittle.engine.constraint.scheduling.Cumulatives;
import dev.whittle.engine.constraint.scheduling.Disjunctive;
import dev.whittle.engine.constraint.scheduling.OptionalDisjunctive;
import dev.whittle.engine.constraint.scheduling.SetupDisjunctive;
import dev.whittle.engine.model.Constraint;
import org.jspecify.annotations.Nullable;

/** Global constraints on tasks, resources, packing and tours. */
final class SchedulingGlobals implements Family {
    @Override
    public @Nullable Constraint translate(Call call) {
        return switch (call.name()) {
            case "fzn_cumulative" ->
                new Cumulative(
                        call.variables(0), call.variables(1), call.variables(2), call.variable(3), call.consistency());
            case "fzn_disjunctive" -> disjunctive(call, false);
            case "fzn_disjunctive_strict" -> disjunctive(call, true);
            case "whittle_disjunctive_opt" ->
                new OptionalDisjunctive(
                        call.variables(0), call.variables(1), call.bools(2), call.truth(3), call.consistency());
            case "whittle_disjunctive_setup" ->
                new SetupDisjunctive(
                        call.variables(0),
                        call.variables(1),
                        call.bools(2),
                        call.integers(3),
                        call.integers(4),
                        call.integers(5));
            case "whittle_cumulatives" -> cumulatives(call);
            case "fzn_diffn" -> diffn(call, true);
            case "fzn_diffn_nonstrict" -> diffn(call, false);
            case "whittle_bin_packing_load" ->
                new BinPacking(call.variables(0), call.variables(1), call.integers(2), call.integer(3));
            case "whittle_circuit" -> new Circuit(call.variables(0), call.integer(1), call.consistency());
            case "whittle_subcircuit" -> new Subcircuit(call.variables(0), call.integer(1), call.consistency());
            case "whittle_path_cumul" ->
                new PathCumul(call.variables(0), call.variables(1), call.integers(2), call.integers(3), call.truth(4));
            default -> null;
        };
    }

    private static Constraint disjunctive(Call call, boolean strict) {
        return new Disjunctive(call.variables(0), call.variables(1), strict, call.consistency());
    }

    private static Constraint cumulatives(Call call) {
        return new Cumulatives(
                call.variables(0),
                call.variables(1),
                call.variables(2),
                call.variables(3),
                call.bools(4),
                call.integer(5),
                call.variables(6),
                call.truth(7),
                call.consistency());
    }

    private static Constraint diffn(Call call, boolean strict) {
        return new Diffn(call.variables(0), call.variables(1), call.variables(2), call.variables(3), strict);
    }
}
