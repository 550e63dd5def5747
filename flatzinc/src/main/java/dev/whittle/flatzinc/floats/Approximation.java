package dev.whittle.flatzinc.floats;

/**
 * A fraction that stands for a real number, with running error analysis.
 *
 * @param error a bound on the distance between the two; 0 unless a number such as a square root had to be rounded
 */
record Approximation(Fraction value, double error) {
    static final Approximation ZERO = new Approximation(Fraction.ZERO, 0);
    static final Approximation ONE = new Approximation(Fraction.ONE, 0);
    static final Approximation MINUS_ONE = ONE.negate();

    Approximation plus(Approximation other) {
        return new Approximation(value.plus(other.value), error + other.error);
    }

    Approximation times(Approximation other) {
        boolean exact = error == 0 && other.error == 0;
        return new Approximation(
                value.times(other.value), exact ? 0 : errorOfProduct(size(), error, other.size(), other.error));
    }

    Approximation negate() {
        return new Approximation(value.negate(), error);
    }

    /** Of a number other than zero. */
    Approximation reciprocal() {
        return new Approximation(Fraction.ONE.dividedBy(value), errorOfReciprocal(size(), error));
    }

    double size() {
        return Math.abs(value.doubleValue());
    }

    /** For factors of at most these sizes, with these errors. */
    static double errorOfProduct(double size, double error, double otherSize, double otherError) {
        return (otherError == 0 ? 0 : (size + error) * otherError) + (error == 0 ? 0 : otherSize * error);
    }

    /** For a divisor of at least this size, with this error. */
    static double errorOfReciprocal(double size, double error) {
        return error == 0 ? 0 : error < size ? error / size / (size - error) : Double.POSITIVE_INFINITY;
    }
}
