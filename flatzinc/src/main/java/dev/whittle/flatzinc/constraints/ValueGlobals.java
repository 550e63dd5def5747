package dev.whittle.flatzinc.constraints;

import dev.whittle.engine.model.Constraint;
import org.jspecify.annotations.Nullable;

/** Global constraints on the values that variables take. */
final class ValueGlobals implements Family {
    @Override
    public @Nullable Constraint translate(Call call) {
        return switch (call.name()) {
            default -> null;
        };
    }
}
