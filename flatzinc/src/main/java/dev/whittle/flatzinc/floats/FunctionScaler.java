package dev.whittle.flatzinc.floats;

import dev.whittle.engine.constraint.arithmetic.Absolute;
import dev.whittle.engine.constraint.arithmetic.Maximum;
import dev.whittle.engine.constraint.arithmetic.Minimum;
import dev.whittle.engine.constraint.arithmetic.Power;
import dev.whittle.engine.constraint.arithmetic.Product;
import dev.whittle.engine.constraint.element.ConstantElement;
import dev.whittle.engine.constraint.element.Element;
import dev.whittle.engine.constraint.linear.Linear;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.domain.Values;
import dev.whittle.engine.model.Consistency;
import dev.whittle.engine.model.ModelBuilder;
import dev.whittle.flatzinc.floats.FloatConstraint.Comparison;
import dev.whittle.flatzinc.floats.FloatConstraint.Function;
import dev.whittle.flatzinc.floats.FloatConstraint.Operator;
import dev.whittle.flatzinc.floats.FloatConstraint.Sign;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/** Turns functions of scaled floats into the same functions of integers, each with a step that keeps it exact. */
final class FunctionScaler {
    private final ModelBuilder model;
    private final ScaledDomains domains;
    private final SumScaler sums;
    private final IdentityHashMap<List<FloatOperand>, Aligned> alignedArrays = new IdentityHashMap<>();

    /** The entries of the constant array from which a variable takes its value. */
    private final Map<Integer, long[]> entriesOf = new HashMap<>();

    /** Floats in one common step: as {@code constants} if all are fixed, and else as {@code variables}. */
    private record Aligned(long[] constants, int[] variables, Fraction step, StepRange hull, double error) {}

    FunctionScaler(ModelBuilder model, ScaledDomains domains, SumScaler sums) {
        this.model = model;
        this.domains = domains;
        this.sums = sums;
    }

    /** Scales the result, or, if another constraint has done so, equates it with the function's value. */
    void post(Function function) {
        FloatOperand result = function.result();
        if (!result.isScaled()) {
            define(result, function);
            return;
        }
        FloatOperand value = new FloatOperand(null);
        if (function.operator() == Operator.QUOTIENT) {
            // Multiplied out, which serves a divisor with any number of values.
            ScaledVariable divisor = function.inputs().get(1).scaled();
            model.add(Linear.compare(divisor.variable(), Relation.NOT_EQUAL, model.constant(0), 0));
            product(value, result.scaled(), divisor);
            result = function.inputs().get(0);
        } else {
            define(value, function);
        }
        sums.post(new Comparison(FloatSum.difference(value, result), Sign.ZERO, null));
    }

    private void define(FloatOperand target, Function function) {
        List<FloatOperand> inputs = function.inputs();
        switch (function.operator()) {
            case FROM_INTEGER -> domains.alias(target, new ScaledVariable(function.integer(), Fraction.ONE, 0));
            case PRODUCT ->
                product(target, inputs.get(0).scaled(), inputs.get(1).scaled());
            case QUOTIENT ->
                product(target, inputs.get(0).scaled(), reciprocal(inputs.get(1).scaled()));
            case POWER -> power(target, inputs.get(0).scaled(), function.integer());
            case ABSOLUTE -> absolute(target, inputs.get(0).scaled());
            case MAXIMUM, MINIMUM -> extremum(target, align(inputs), function.operator() == Operator.MAXIMUM);
            case ELEMENT -> element(target, align(inputs), function.integer());
        }
    }

    private void product(FloatOperand target, ScaledVariable left, ScaledVariable right) {
        StepRange range = domains.range(left.variable()).times(domains.range(right.variable()));
        double error =
                Approximation.errorOfProduct(domains.size(left), left.error(), domains.size(right), right.error());
        int product = domains.define(target, left.step().times(right.step()), range, error);
        model.add(new Product(left.variable(), right.variable(), product));
    }

    /** With m a common multiple of the divisor's values, {@code m / divisor} is an integer. Zero is no solution. */
    private ScaledVariable reciprocal(ScaledVariable divisor) {
        long[] entries = entriesOf.get(divisor.variable());
        IntSet domain = model.domain(divisor.variable());
        IntSet values = (entries == null ? domain : domain.intersect(IntSet.of(entries))).minus(IntSet.of(0));
        long multiple = 1;
        long least = Values.MAX;
        for (long value = values.ceiling(Values.MIN); value <= Values.MAX; value = values.ceiling(value + 1)) {
            long size = Math.abs(value);
            long shared =
                    BigInteger.valueOf(multiple).gcd(BigInteger.valueOf(size)).longValue();
            multiple = Values.saturatedProduct(multiple / shared, size);
            least = Math.min(least, size);
            if (multiple >= Values.MAX) {
                throw new IllegalArgumentException("the scale overflows: the values of the divisor have no common "
                        + "multiple in 64 bits; multiply by it on the other side instead");
            }
        }
        boolean negative = !values.isEmpty() && values.min() < 0;
        int reciprocal = model.variable(IntSet.range(negative ? -multiple / least : 0, multiple / least));
        model.add(new Product(divisor.variable(), reciprocal, model.constant(multiple)));
        double error =
                Approximation.errorOfReciprocal(divisor.step().times(least).doubleValue(), divisor.error());
        return new ScaledVariable(
                reciprocal, Fraction.ONE.dividedBy(divisor.step().times(multiple)), error);
    }

    private void power(FloatOperand target, ScaledVariable base, int exponent) {
        if (exponent < 0) {
            power(target, reciprocal(base), -exponent);
            return;
        }
        Fraction step = new Fraction(
                base.step().numerator().pow(exponent), base.step().denominator().pow(exponent));
        double error = base.error() == 0 || exponent == 0
                ? 0
                : exponent * base.error() * Math.pow(domains.size(base) + base.error(), exponent - 1);
        int power = domains.define(target, step, domains.range(base.variable()).power(exponent), error);
        model.add(new Power(base.variable(), model.constant(exponent), power));
    }

    private void absolute(FloatOperand target, ScaledVariable signed) {
        int magnitude = domains.define(
                target, signed.step(), domains.range(signed.variable()).abs(), signed.error());
        model.add(new Absolute(signed.variable(), magnitude, Consistency.DEFAULT));
    }

    private void extremum(FloatOperand target, Aligned inputs, boolean greatest) {
        int[] variables = inputs.variables();
        if (variables.length == 0) {
            variables = new int[inputs.constants().length];
            for (int i = 0; i < variables.length; i++) {
                variables[i] = model.constant(inputs.constants()[i]);
            }
        }
        int result = domains.define(target, inputs.step(), inputs.hull(), inputs.error());
        model.add(greatest ? new Maximum(variables, result) : new Minimum(variables, result));
    }

    private void element(FloatOperand target, Aligned entries, int index) {
        int result = domains.define(target, entries.step(), entries.hull(), entries.error());
        if (entries.variables().length > 0) {
            model.add(new Element(entries.variables(), 1, index, result, Consistency.DEFAULT));
        } else {
            model.add(new ConstantElement(entries.constants(), 1, index, result));
            entriesOf.put(result, entries.constants());
        }
    }

    private Aligned align(List<FloatOperand> operands) {
        return alignedArrays.computeIfAbsent(operands, this::alignAnew);
    }

    private Aligned alignAnew(List<FloatOperand> operands) {
        List<ScaledVariable> floats =
                operands.stream().map(FloatOperand::scaled).toList();
        Fraction step =
                IntegerSum.usable(floats.stream().map(this::coarsestStep).reduce(Fraction.ZERO, Fraction::gcd));
        double error = floats.stream().mapToDouble(ScaledVariable::error).max().orElse(0);
        StepRange hull = floats.stream()
                .map(each -> rangeIn(step, each))
                .reduce(StepRange::hull)
                .orElse(StepRange.of(BigInteger.ZERO));
        if (floats.stream().allMatch(each -> domains.isFixed(each.variable()))) {
            long[] constants =
                    floats.stream().mapToLong(each -> constantIn(step, each)).toArray();
            return new Aligned(constants, new int[0], step, hull, error);
        }
        int[] variables =
                floats.stream().mapToInt(each -> variableIn(step, each)).toArray();
        return new Aligned(new long[0], variables, step, hull, error);
    }

    /** A fixed float is one step of its own value. */
    private Fraction coarsestStep(ScaledVariable scaled) {
        return domains.isFixed(scaled.variable())
                ? scaled.step()
                        .times(Fraction.of(domains.range(scaled.variable()).min()))
                : scaled.step();
    }

    private StepRange rangeIn(Fraction step, ScaledVariable scaled) {
        BigInteger factor = IntegerSum.inSteps(coarsestStep(scaled), step);
        return domains.isFixed(scaled.variable())
                ? StepRange.of(factor)
                : domains.range(scaled.variable()).times(factor);
    }

    private long constantIn(Fraction step, ScaledVariable fixed) {
        long steps = ScaledDomains.toLong(rangeIn(step, fixed).min(), step);
        if (Math.abs(steps) >= Values.MAX) {
            throw ScaledDomains.overflow(step);
        }
        return steps;
    }

    private int variableIn(Fraction step, ScaledVariable scaled) {
        if (domains.isFixed(scaled.variable())) {
            return model.constant(constantIn(step, scaled));
        }
        if (scaled.step().equals(step)) {
            return scaled.variable();
        }
        long factor = ScaledDomains.toLong(IntegerSum.inSteps(scaled.step(), step), step);
        int finer = domains.define(new FloatOperand(null), step, rangeIn(step, scaled), scaled.error());
        model.add(new Linear(
                new long[] {factor, -1}, new int[] {scaled.variable(), finer}, Relation.EQUAL, 0, Consistency.DEFAULT));
        return finer;
    }
}
