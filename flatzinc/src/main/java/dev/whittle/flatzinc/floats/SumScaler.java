package dev.whittle.flatzinc.floats;

import dev.whittle.engine.constraint.linear.Linear;
import dev.whittle.engine.constraint.linear.ReifiedLinear;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.model.Consistency;
import dev.whittle.engine.model.ModelBuilder;
import dev.whittle.engine.model.Reification;
import dev.whittle.flatzinc.floats.FloatConstraint.Comparison;
import dev.whittle.flatzinc.floats.FloatConstraint.Control;
import dev.whittle.flatzinc.floats.FloatConstraint.Sign;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns weighted sums of scaled floats into linear constraints on integers, by dividing by their common step. */
final class SumScaler {
    private static final long[] BOTH = {1, 1};

    private final ModelBuilder model;
    private final ScaledDomains domains;

    /** A sum of integer variables in steps, without a constant. */
    private record Terms(long[] coefficients, int[] variables, Fraction step, StepRange range) {}

    SumScaler(ModelBuilder model, ScaledDomains domains) {
        this.model = model;
        this.domains = domains;
    }

    /** Scales the target as the value of a sum. A positive multiple of one variable needs no constraint. */
    void define(FloatOperand target, FloatSum value) {
        IntegerSum sum = new IntegerSum(value, domains);
        Fraction step = IntegerSum.usable(sum.step());
        double error = sum.error() + sum.constant().error();
        long[] coefficients = sum.coefficients(step);
        if (coefficients.length == 1
                && coefficients[0] == 1
                && sum.constant().value().signum() == 0) {
            domains.alias(target, new ScaledVariable(sum.variables()[0], step, error));
        } else {
            equate(sum, step, domains.define(target, step, sum.range(step), error), Relation.EQUAL, null);
        }
    }

    /**
     * Scales the target as one of several values, and posts the comparisons with each. They are exact even if numbers
     * were rounded: with ties the target would have several values in one case.
     *
     * @param cases reified equations or their negations, of which one must equate the target with its value
     */
    void defineByCases(FloatOperand target, List<Comparison> cases) {
        List<IntegerSum> values = cases.stream()
                .map(each -> new IntegerSum(each.sum().solvedFor(target), domains))
                .toList();
        Fraction step = IntegerSum.usable(values.stream().map(IntegerSum::step).reduce(Fraction.ZERO, Fraction::gcd));
        StepRange range = values.get(0).range(step);
        double error = 0;
        for (IntegerSum value : values) {
            range = range.hull(value.range(step));
            error = Math.max(error, value.error() + value.constant().error());
        }
        int variable = domains.define(target, step, range, error);
        for (int i = 0; i < values.size(); i++) {
            Relation relation = cases.get(i).sign() == Sign.ZERO ? Relation.EQUAL : Relation.NOT_EQUAL;
            equate(values.get(i), step, variable, relation, cases.get(i).control());
        }
    }

    void post(Comparison comparison) {
        IntegerSum sum = new IntegerSum(comparison.sum(), domains);
        Fraction step = IntegerSum.usable(sum.stepOfTerms());
        Terms terms = new Terms(sum.coefficients(step), sum.variables(), step, sum.rangeOfTerms(step));
        double unit = Math.max(comparison.sum().largestCoefficient(), terms.variables().length == 0 ? 1 : 0);
        TieRange ties = TieRange.of(sum.constant().negate(), step, terms.range(), sum.error(), unit);
        Control control = comparison.control();
        switch (comparison.sign()) {
            case NOT_POSITIVE -> compare(terms, Relation.AT_MOST, ties.last(), control);
            case NEGATIVE -> compare(terms, Relation.AT_MOST, ties.first().subtract(BigInteger.ONE), control);
            case NOT_NEGATIVE -> compare(terms, Relation.AT_LEAST, ties.first(), control);
            case POSITIVE -> compare(terms, Relation.AT_LEAST, ties.last().add(BigInteger.ONE), control);
            case ZERO -> compareWithTies(terms, Relation.EQUAL, ties, control);
            case NOT_ZERO -> compareWithTies(terms, Relation.NOT_EQUAL, ties, control);
        }
    }

    private void compareWithTies(Terms terms, Relation relation, TieRange ties, @Nullable Control control) {
        if (!ties.meets(terms.range())) {
            decide(relation == Relation.NOT_EQUAL, control);
        } else if (ties.first().equals(ties.last())) {
            compare(terms, relation, ties.first(), control);
        } else {
            int[] sides = {model.variable(IntSet.BOOLEAN), model.variable(IntSet.BOOLEAN)};
            compare(terms, Relation.AT_LEAST, ties.first(), new Control(sides[0], Reification.EQUIVALENT));
            compare(terms, Relation.AT_MOST, ties.last(), new Control(sides[1], Reification.EQUIVALENT));
            add(BOTH, sides, relation, sides.length, control);
        }
    }

    /** A constant beyond the range decides the comparison, and need not fit 64 bits. */
    private void compare(Terms terms, Relation relation, BigInteger constant, @Nullable Control control) {
        int least = terms.range().min().compareTo(constant);
        int greatest = terms.range().max().compareTo(constant);
        if (least == greatest) {
            decide(relation.holds(least, 0), control);
        } else {
            add(
                    terms.coefficients(),
                    terms.variables(),
                    relation,
                    ScaledDomains.toLong(constant, terms.step()),
                    control);
        }
    }

    private void decide(boolean holds, @Nullable Control control) {
        add(new long[0], new int[0], Relation.EQUAL, holds ? 0 : 1, control);
    }

    private void equate(IntegerSum sum, Fraction step, int variable, Relation relation, @Nullable Control control) {
        int count = sum.variables().length;
        long[] coefficients = Arrays.copyOf(sum.coefficients(step), count + 1);
        int[] variables = Arrays.copyOf(sum.variables(), count + 1);
        coefficients[count] = -1;
        variables[count] = variable;
        long constant = ScaledDomains.toLong(IntegerSum.inSteps(sum.constant().value(), step), step);
        add(coefficients, variables, relation, -constant, control);
    }

    private void add(
            long[] coefficients, int[] variables, Relation relation, long constant, @Nullable Control control) {
        model.add(
                control == null
                        ? new Linear(coefficients, variables, relation, constant, Consistency.DEFAULT)
                        : new ReifiedLinear(
                                coefficients,
                                variables,
                                relation,
                                constant,
                                control.variable(),
                                control.reification()));
    }
}
