package dev.whittle.flatzinc.constraints;

import dev.whittle.engine.model.Constraint;
import org.jspecify.annotations.Nullable;

/** x */
final class BooleanBuiltins implements Family {
    @Override
    public @Nullable Constraint translate(Call call) {
        return switch (call.name()) {
            default -> null;
        };
    }
}
