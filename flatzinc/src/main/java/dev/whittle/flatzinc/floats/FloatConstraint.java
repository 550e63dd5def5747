package dev.whittle.flatzinc.floats;

import dev.whittle.engine.model.Reification;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A constraint on floats, which waits until its inputs have been scaled. */
sealed interface FloatConstraint {
    Collection<FloatOperand> inputs();

    /** How a sum compares with zero. */
    enum Sign {
        ZERO,
        NOT_ZERO,
        NEGATIVE,
        NOT_POSITIVE,
        POSITIVE,
        NOT_NEGATIVE
    }

    /** What a function computes. */
    enum Operator {
        FROM_INTEGER,
        PRODUCT,
        QUOTIENT,
        POWER,
        ABSOLUTE,
        MAXIMUM,
        MINIMUM,
        ELEMENT
    }

    /** The Boolean variable of a reified comparison. */
    record Control(int variable, Reification reification) {}

    /** A sum has a sign; always, if there is no control. */
    record Comparison(FloatSum sum, Sign sign, @Nullable Control control) implements FloatConstraint {
        @Override
        public Collection<FloatOperand> inputs() {
            return sum.terms().keySet();
        }
    }

    /**
     * The result is a function of the inputs.
     *
     * @param integer the variable that is converted, the index of an element, or a constant exponent
     */
    record Function(Operator operator, List<FloatOperand> inputs, int integer, FloatOperand result)
            implements FloatConstraint {}
}
