package dev.whittle.flatzinc.constraints;

import dev.whittle.engine.model.Constraint;
import org.jspecify.annotations.Nullable;

/**
 * Translates related constraints, by a switch on {@link Call#name()} with one line for each. A table of lambdas would
 * have to be linked at every start, which takes longer than reading a small model.
 */
interface Family {
    /**
     * The constraint that the call states, or null if its name is not of this family.
     *
     * @throws IllegalArgumentException if the arguments do not fit; the user sees the message with file and line
     */
    @Nullable
    Constraint translate(Call call);
}
