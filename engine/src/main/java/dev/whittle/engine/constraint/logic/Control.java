package dev.whittle.engine.constraint.logic;

import dev.whittle.engine.kernel.Literal;
import dev.whittle.engine.model.Poster;
import dev.whittle.engine.model.Reification;

/**
 * How a literal governs a condition.
 *
 * @param forces whether the condition must hold when the literal is true
 * @param forbids whether the condition must not hold when the literal is false
 */
public record Control(int literal, boolean forces, boolean forbids) {
    /** For a condition that must simply hold. */
    public static Control always(Poster poster) {
        return new Control(poster.truth(), true, false);
    }

    public static Control of(Poster poster, int modelVariable, Reification reification) {
        return new Control(poster.literal(modelVariable, true), true, reification == Reification.EQUIVALENT);
    }

    /** The same meaning, as a control of the opposite condition. */
    public Control ofOpposite() {
        return new Control(Literal.not(literal), forbids, forces);
    }
}
