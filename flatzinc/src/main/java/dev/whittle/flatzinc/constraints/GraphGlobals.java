package dev.whittle.flatzinc.constraints;

import dev.whittle.engine.constraint.flow.NetworkFlow;
import dev.whittle.engine.constraint.reach.Reachable;
import dev.whittle.engine.constraint.reach.RootedTree;
import dev.whittle.engine.constraint.reach.SimplePath;
import dev.whittle.engine.model.Constraint;
import org.jspecify.annotations.Nullable;

/** Global constraints on a fixed graph. Each call begins with the edges' tails, their heads, and the first node. */
final class GraphGlobals implements Family {
    @Override
    public @Nullable Constraint translate(Call call) {
        return switch (call.name()) {
            case "whittle_network_flow" ->
                new NetworkFlow(
                        call.integers(0),
                        call.integers(1),
                        call.integer(2),
                        call.integers(3),
                        call.variables(4),
                        call.integers(5),
                        call.variable(6));
            case "whittle_reachable" ->
                new Reachable(
                        call.integers(0),
                        call.integers(1),
                        call.truth(3),
                        call.integer(2),
                        call.bools(4),
                        call.bools(5),
                        call.variable(6));
            case "whittle_tree" ->
                new RootedTree(
                        call.integers(0),
                        call.integers(1),
                        call.truth(3),
                        call.integer(2),
                        call.bools(4),
                        call.bools(5),
                        call.variable(6));
            case "whittle_path" ->
                new SimplePath(
                        call.integers(0),
                        call.integers(1),
                        call.truth(3),
                        call.integer(2),
                        call.bools(4),
                        call.bools(5),
                        call.variable(6),
                        call.variable(7),
                        call.integers(8),
                        call.variable(9));
            default -> null;
        };
    }
}
