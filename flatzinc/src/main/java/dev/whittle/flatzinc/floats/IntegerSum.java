package dev.whittle.flatzinc.floats;

import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.Map;

/** A {@link FloatSum} of scaled floats, written over their integer variables. Fixed ones go into the constant. */
final class IntegerSum {
    private final ScaledDomains domains;
    private final Map<Integer, Fraction> weights = new LinkedHashMap<>();
    private Approximation constant;
    private double error;

    IntegerSum(FloatSum sum, ScaledDomains domains) {
        this.domains = domains;
        constant = sum.constant();
        sum.terms().forEach((operand, coefficient) -> add(coefficient, operand.scaled()));
        weights.values().removeIf(weight -> weight.signum() == 0);
    }

    private void add(Approximation coefficient, ScaledVariable scaled) {
        int variable = scaled.variable();
        if (domains.isFixed(variable)) {
            Fraction value =
                    scaled.step().times(Fraction.of(domains.range(variable).min()));
            constant = constant.plus(coefficient.times(new Approximation(value, scaled.error())));
            return;
        }
        weights.merge(variable, coefficient.value().times(scaled.step()), Fraction::plus);
        if (coefficient.error() > 0 || scaled.error() > 0) {
            error += Approximation.errorOfProduct(
                    coefficient.size(), coefficient.error(), domains.size(scaled), scaled.error());
        }
    }

    Approximation constant() {
        return constant;
    }

    /** The error of the terms, without that of the constant. */
    double error() {
        return error;
    }

    int[] variables() {
        return weights.keySet().stream().mapToInt(Integer::intValue).toArray();
    }

    /** The greatest step of which every term is a multiple; zero if there is no term. */
    Fraction stepOfTerms() {
        return weights.values().stream().reduce(Fraction.ZERO, Fraction::gcd);
    }

    /** Likewise with the constant. */
    Fraction step() {
        return stepOfTerms().gcd(constant.value());
    }

    long[] coefficients(Fraction step) {
        return weights.values().stream()
                .mapToLong(weight -> ScaledDomains.toLong(inSteps(weight, step), step))
                .toArray();
    }

    StepRange rangeOfTerms(Fraction step) {
        StepRange range = StepRange.of(BigInteger.ZERO);
        for (Map.Entry<Integer, Fraction> term : weights.entrySet()) {
            range = range.plus(domains.range(term.getKey()).times(inSteps(term.getValue(), step)));
        }
        return range;
    }

    StepRange range(Fraction step) {
        return rangeOfTerms(step).plus(StepRange.of(inSteps(constant.value(), step)));
    }

    /** How many steps make a multiple of the step. */
    static BigInteger inSteps(Fraction multiple, Fraction step) {
        return multiple.dividedBy(step).numerator();
    }

    /** A step for values whose greatest common divisor this is, which is zero if they all are. */
    static Fraction usable(Fraction divisor) {
        return divisor.signum() == 0 ? Fraction.ONE : divisor;
    }
}
