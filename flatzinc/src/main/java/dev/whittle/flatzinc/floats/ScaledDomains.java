package dev.whittle.flatzinc.floats;

import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Values;
import dev.whittle.engine.model.ModelBuilder;
import java.math.BigInteger;

/**
 * Makes the integer variable of a float, from its derived range and its stated bounds. The file does not say whether a
 * bound is the user's or MiniZinc's, so each binds, unless it is the derived one but for the error of doubles.
 */
final class ScaledDomains {
    /** Two roundings of a double: those of one term of a sum. */
    private static final double ROUNDING = 0x1p-51;

    /** For the errors that the terms come with, and that of printing. */
    private static final int SPARE_ROUNDINGS = 4;

    /** Twice the relative error of a number that was rounded when it was read. */
    private static final double READING = 1e-11;

    /** Over integers without bounds a float is cut off as {@code var int} is, if that leaves it ±4.6e12 or more. */
    private static final Fraction FINEST_OPEN_STEP = Fraction.ONE.dividedBy(Fraction.of(1_000_000));

    private static final BigInteger LIMIT = BigInteger.valueOf(Values.MAX);

    private final ModelBuilder model;

    ScaledDomains(ModelBuilder model) {
        this.model = model;
    }

    StepRange range(int variable) {
        return StepRange.of(model.domain(variable));
    }

    boolean isFixed(int variable) {
        return model.domain(variable).isSingleton();
    }

    /** The largest absolute value of a float. */
    double size(ScaledVariable scaled) {
        return range(scaled.variable()).size().doubleValue() * scaled.step().doubleValue();
    }

    /** Scales the target as a new variable, which the caller must constrain. */
    int define(FloatOperand target, Fraction step, StepRange derived, double error) {
        StepRange range = withinStatedBounds(target, step, derived, error);
        boolean fits = range.size().compareTo(LIMIT) < 0 || range.min().compareTo(range.max()) > 0;
        if (!fits && !(derived.open() && step.compareTo(FINEST_OPEN_STEP) >= 0)) {
            throw overflow(step);
        }
        int variable = model.variable(domain(range));
        target.scaleAs(new ScaledVariable(variable, step, error));
        return variable;
    }

    /** Scales the target as a variable that exists, which its stated bounds then restrict. */
    void alias(FloatOperand target, ScaledVariable scaled) {
        int variable = scaled.variable();
        IntSet allowed = domain(withinStatedBounds(target, scaled.step(), range(variable), scaled.error()));
        if (!isFixed(variable)) {
            model.restrict(variable, allowed);
        } else if (allowed.isEmpty()) {
            fail();
        }
        target.scaleAs(scaled);
    }

    /** Leaves the model without a solution. Constants are shared, so a variable of its own carries the contradiction. */
    void fail() {
        model.variable(IntSet.EMPTY);
    }

    /** A number of steps as a coefficient or a constant. */
    static long toLong(BigInteger steps, Fraction step) {
        if (steps.abs().bitLength() >= Long.SIZE) {
            throw overflow(step);
        }
        return steps.longValue();
    }

    static IllegalArgumentException overflow(Fraction step) {
        return new IllegalArgumentException("the scale overflows: in steps of " + (float) step.doubleValue()
                + " the values do not fit 64 bits; use fewer decimal places, divisors with common factors, or "
                + "narrower bounds");
    }

    private static IntSet domain(StepRange range) {
        return IntSet.range(Values.clamp(range.min()), Values.clamp(range.max()));
    }

    private static StepRange withinStatedBounds(FloatOperand target, Fraction step, StepRange derived, double error) {
        double noise = (derived.terms() + SPARE_ROUNDINGS) * ROUNDING + (error > 0 ? READING : 0);
        BigInteger min = derived.min();
        BigInteger max = derived.max();
        if (cuts(-target.lower, min.negate(), noise * derived.minMass(), step)) {
            min = min.max(ties(target.lower, step, derived, error).first());
        }
        if (cuts(target.upper, max, noise * derived.maxMass(), step)) {
            max = max.min(ties(target.upper, step, derived, error).last());
        }
        return StepRange.of(min, max, derived.open());
    }

    /** Whether a stated upper bound lies below the derived one, by more than the noise if it may be a computed one. */
    private static boolean cuts(double stated, BigInteger derived, double noise, Fraction step) {
        if (stated == Double.POSITIVE_INFINITY) {
            return false;
        }
        Fraction gap =
                Fraction.of(derived).minus(FloatLiterals.read(stated).value().dividedBy(step));
        return gap.signum() > 0 && (FloatLiterals.isShort(stated) || gap.doubleValue() > noise);
    }

    private static TieRange ties(double bound, Fraction step, StepRange derived, double error) {
        return TieRange.of(FloatLiterals.read(bound), step, derived, error, 1);
    }
}
