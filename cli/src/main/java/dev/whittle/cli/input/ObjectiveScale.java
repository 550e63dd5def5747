package dev.whittle.cli.input;

import dev.whittle.flatzinc.floats.Fraction;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * Turns values of the model's objective variable into the user's objective. The two differ if that is a float.
 *
 * @param step what 1 is worth in a float objective; null for an integer one
 */
public record ObjectiveScale(@Nullable Fraction step) {
    public static final ObjectiveScale INTEGER = new ObjectiveScale(null);

    /** A {@link Long}, or for a float a {@link BigDecimal}. */
    public Number of(long value) {
        return step == null ? (Number) value : step.times(value).toDecimal();
    }

    /** Null if there is no value. */
    public @Nullable Number of(OptionalLong value) {
        return value.isPresent() ? of(value.getAsLong()) : null;
    }

    /** The largest difference in the objective variable that is worth no more than this, which is at least 0. */
    public long stepsWithin(BigDecimal difference) {
        BigInteger steps = step == null
                ? difference.toBigInteger()
                : Fraction.of(difference).dividedBy(step).floor();
        return steps.min(BigInteger.valueOf(Long.MAX_VALUE)).longValue();
    }

    /** Without an exponent. */
    public String text(long value) {
        return of(value) instanceof BigDecimal decimal ? decimal.toPlainString() : Long.toString(value);
    }
}
