package dev.whittle.flatzinc.constraints;

import dev.whittle.engine.model.Constraint;
import org.jspecify.annotations.Nullable;

/** Global constraints on order and on functions of arrays. */
final class OrderingGlobals implements Family {
    @Override
    public @Nullable Constraint translate(Call call) {
        return switch (call.name()) {
            default -> null;
        };
    }
}
