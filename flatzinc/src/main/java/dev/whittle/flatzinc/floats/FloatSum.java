package dev.whittle.flatzinc.floats;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.Map;

/** A weighted sum of float variables and a constant, in which each variable occurs once. */
final class FloatSum {
    /** A rounded number that is this much smaller than its neighbours is what doubles made of zero. */
    private static final double NEGLIGIBLE = 1e-12;

    private final Map<FloatOperand, Approximation> terms = new LinkedHashMap<>();
    private Approximation constant = Approximation.ZERO;

    static FloatSum difference(FloatOperand left, FloatOperand right) {
        return new FloatSum().add(Approximation.ONE, left).add(Approximation.MINUS_ONE, right);
    }

    FloatSum add(Approximation coefficient, FloatOperand operand) {
        if (operand.literal != null) {
            constant = constant.plus(coefficient.times(operand.literal));
        } else if (terms.merge(operand, coefficient, Approximation::plus).equals(Approximation.ZERO)) {
            terms.remove(operand);
        }
        return this;
    }

    Map<FloatOperand, Approximation> terms() {
        return terms;
    }

    Approximation constant() {
        return constant;
    }

    double largestCoefficient() {
        return terms.values().stream().mapToDouble(Approximation::size).max().orElse(0);
    }

    /** Reads as zero what is left of a difference such as 0.1 + 0.2 - 0.3, which would ask for a step of 1e-28. */
    FloatSum dropResidues() {
        if (constant.error() > 0 || terms.values().stream().anyMatch(coefficient -> coefficient.error() > 0)) {
            double threshold = NEGLIGIBLE * largestCoefficient();
            terms.replaceAll((operand, coefficient) -> zeroIfBelow(threshold, coefficient));
            constant = zeroIfBelow(threshold, constant);
        }
        return this;
    }

    private static Approximation zeroIfBelow(double threshold, Approximation number) {
        return number.error() > 0 && number.size() < threshold
                ? new Approximation(Fraction.ZERO, number.size() + number.error())
                : number;
    }

    boolean canBeSolvedFor(FloatOperand unknown) {
        return requireNonNull(terms.get(unknown)).value().signum() != 0;
    }

    /** What the unknown equals where this sum is zero. */
    FloatSum solvedFor(FloatOperand unknown) {
        Approximation factor = requireNonNull(terms.get(unknown)).reciprocal().negate();
        FloatSum rest = new FloatSum();
        terms.forEach((operand, coefficient) -> rest.terms.put(operand, coefficient.times(factor)));
        rest.terms.remove(unknown);
        rest.constant = constant.times(factor);
        return rest;
    }
}
