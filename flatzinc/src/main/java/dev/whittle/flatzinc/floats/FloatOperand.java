package dev.whittle.flatzinc.floats;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/** A float variable or literal of the file, before and after it is scaled. Equal only to itself. */
final class FloatOperand {
    /** The value of a literal; null for a variable. */
    final @Nullable Approximation literal;

    // The stated bounds. They may be the user's, or what MiniZinc has derived in doubles.
    double lower = Double.NEGATIVE_INFINITY;
    double upper = Double.POSITIVE_INFINITY;

    private @Nullable ScaledVariable scaled;

    FloatOperand(@Nullable Approximation literal) {
        this.literal = literal;
    }

    boolean isScaled() {
        return scaled != null;
    }

    ScaledVariable scaled() {
        return requireNonNull(scaled);
    }

    void scaleAs(ScaledVariable variable) {
        scaled = variable;
    }
}
