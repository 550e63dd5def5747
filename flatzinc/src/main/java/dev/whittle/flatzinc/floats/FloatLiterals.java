package dev.whittle.flatzinc.floats;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import org.jspecify.annotations.Nullable;

/**
 * Recovers the number that a float literal stands for, by continued fractions. MiniZinc folds constants in doubles and
 * prints 16 digits, so 1/3 arrives as 0.3333333333333333, and 1003.4 - 1000.1 as 3.299999999999955. Taking those
 * literally would lose the solutions that meet a constraint exactly.
 */
final class FloatLiterals {
    static final String TOO_LARGE = "a float must lie within ±1.79e308";

    /** A literal of at most so many significant digits is what somebody wrote. Rounding keeps at least as many. */
    private static final int SHORT = 12;

    /** Rounding a large number keeps this many decimal places, within the digits that a double is sure to have. */
    private static final int PLACES = 6;

    private static final int SURE_DIGITS = 15;
    private static final double LAST_EXACT_WHOLE = 0x1p53;

    /** The relative distance within which a literal may be read as a fraction. */
    private static final double TOLERANCE = 1e-10;

    /** The relative error of printing 16 digits, and that of a few operations before it. */
    private static final double PRINTING = 5e-16;

    private static final double FOLDING = 2e-15;

    /**
     * Every real number has fractions p/q within 1/q² of it. One counts only if it is this much nearer still, or square
     * roots would bring denominators with no common multiple in 64 bits.
     */
    private static final double COINCIDENCE = 1e-7;

    private FloatLiterals() {}

    static Approximation read(double literal) {
        if (!Double.isFinite(literal)) {
            throw new IllegalArgumentException(TOO_LARGE);
        }
        if (Math.rint(literal) == literal && Math.abs(literal) <= LAST_EXACT_WHOLE) {
            return new Approximation(Fraction.of((long) literal), 0);
        }
        if (isShort(literal)) {
            return new Approximation(Fraction.of(round(literal, SHORT)), 0);
        }
        Fraction simplest = simplestNear(Math.abs(literal));
        return simplest == null ? rounded(literal) : new Approximation(literal < 0 ? simplest.negate() : simplest, 0);
    }

    static boolean isShort(double literal) {
        return round(literal, SHORT).doubleValue() == literal;
    }

    /** The first convergent that is near enough. By Legendre's theorem no other fraction can be. */
    private static @Nullable Fraction simplestNear(double size) {
        Fraction exact = Fraction.of(new BigDecimal(size));
        BigInteger[] numerators = {BigInteger.ZERO, BigInteger.ONE};
        BigInteger[] denominators = {BigInteger.ONE, BigInteger.ZERO};
        BigInteger dividend = exact.numerator();
        BigInteger divisor = exact.denominator();
        while (divisor.signum() != 0) {
            BigInteger[] division = dividend.divideAndRemainder(divisor);
            dividend = divisor;
            divisor = division[1];
            numerators = advance(numerators, division[0]);
            denominators = advance(denominators, division[0]);
            double reach = COINCIDENCE / Math.pow(denominators[1].doubleValue(), 2);
            if (reach < PRINTING * size) {
                break;
            }
            double distance = Math.abs(numerators[1].doubleValue() / denominators[1].doubleValue() - size);
            if (distance <= Math.min(reach, TOLERANCE * size)) {
                return new Fraction(numerators[1], denominators[1]);
            }
        }
        return null;
    }

    private static BigInteger[] advance(BigInteger[] lastTwo, BigInteger quotient) {
        return new BigInteger[] {lastTwo[1], quotient.multiply(lastTwo[1]).add(lastTwo[0])};
    }

    private static Approximation rounded(double literal) {
        double noise = FOLDING * Math.abs(literal);
        BigDecimal brief = round(literal, SHORT);
        if (Math.abs(brief.doubleValue() - literal) <= noise) {
            return new Approximation(Fraction.of(brief), 0);
        }
        int wholeDigits = brief.precision() - brief.scale();
        BigDecimal decimal = round(literal, Math.max(SHORT, Math.min(SURE_DIGITS, wholeDigits + PLACES)));
        return new Approximation(Fraction.of(decimal), Math.abs(decimal.doubleValue() - literal) + noise);
    }

    private static BigDecimal round(double literal, int digits) {
        return new BigDecimal(literal, new MathContext(digits));
    }
}
