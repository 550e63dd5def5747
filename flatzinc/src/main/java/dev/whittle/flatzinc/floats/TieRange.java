package dev.whittle.flatzinc.floats;

import java.math.BigDecimal;
import java.math.BigInteger;

/**
 * The numbers of steps that count as equal to a constant. With exact numbers there is one, or none and {@code first} is
 * {@code last + 1}. With rounded numbers they are all that the rounding could have moved off the constant.
 */
record TieRange(BigInteger first, BigInteger last) {
    /** What a rounded constant may have lost when MiniZinc subtracted larger ones, and its limit in steps. */
    private static final double CANCELLATION = 1e-10;

    private static final double CANCELLATION_STEPS = 1e-3;

    /** The widest tie that is accepted, relative to the numbers of the comparison. */
    private static final double WIDEST = 1e-6;

    /**
     * The ties with a constant of a value that is counted in steps.
     *
     * @param error that of the value
     * @param unit the largest coefficient of the value
     */
    static TieRange of(Approximation constant, Fraction step, StepRange range, double error, double unit) {
        double width = error;
        if (constant.error() > 0) {
            width += constant.error() + Math.min(CANCELLATION, CANCELLATION_STEPS * step.doubleValue());
        }
        if (Double.isFinite(width)) {
            Fraction margin = Fraction.of(BigDecimal.valueOf(width));
            TieRange ties = new TieRange(
                    constant.value().minus(margin).dividedBy(step).ceiling(),
                    constant.value().plus(margin).dividedBy(step).floor());
            if (width == 0 || !ties.meets(range) || width <= WIDEST * Math.max(unit, constant.size())) {
                return ties;
            }
        }
        throw new IllegalArgumentException("a number that is no simple fraction had to be rounded, and over bounds as "
                + "wide as these the rounding could change the answer; narrow the bounds of the integers, or round "
                + "the number in the model");
    }

    boolean meets(StepRange range) {
        return first.max(range.min()).compareTo(last.min(range.max())) <= 0;
    }
}
