package dev.whittle.api;

import dev.whittle.engine.constraint.arithmetic.Absolute;
import dev.whittle.engine.constraint.arithmetic.Power;
import dev.whittle.engine.constraint.arithmetic.Product;
import dev.whittle.engine.constraint.arithmetic.Quotient;
import dev.whittle.engine.constraint.arithmetic.Remainder;
import dev.whittle.engine.constraint.element.ConstantElement;
import dev.whittle.engine.constraint.element.Element;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Values;
import dev.whittle.engine.model.Consistency;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;

/**
 * Builds integer nodes, and infers their bounds. A partial function gets a harmless operand in the place of one that it is
 * not defined for, so that its constraint never removes a solution, and the node says when that is so.
 */
final class Arithmetic {
    static final String GUARD = "guard";
    static final String CHOICE = "ifThenElse";

    private static final IntSet NONZERO = IntSet.of(0).complement();

    private Arithmetic() {}

    static ExpressionNode constant(long value) {
        return sum(new long[0], List.of(), value);
    }

    static ExpressionNode sum(long[] coefficients, List<ExpressionNode> terms, long constant) {
        Bounds bounds = Bounds.of(constant, constant);
        for (int i = 0; i < coefficients.length; i++) {
            bounds = bounds.plus(terms.get(i).bounds.times(BigInteger.valueOf(coefficients[i])));
        }
        ExpressionNode sum =
                new ExpressionNode(new Operator.Sum(coefficients, constant), terms, bounds, Logic.allDefined(terms));
        if (sum.weight == Long.MAX_VALUE) {
            throw new IllegalArgumentException("the coefficients and constants of " + sum + " together exceed 64 bits");
        }
        return sum;
    }

    static ExpressionNode product(ExpressionNode x, ExpressionNode y) {
        if (isFixed(x) || isFixed(y)) {
            long[] factors = isFixed(y) ? new long[] {y.bounds.low(), 0} : new long[] {0, x.bounds.low()};
            return sum(factors, List.of(x, y), 0);
        }
        Operator.Call times =
                new Operator.Call("times", v -> v[0] * v[1], (v, result) -> new Product(v[0], v[1], result));
        return call(times, List.of(x, y), x.bounds.times(y.bounds));
    }

    static ExpressionNode quotient(ExpressionNode dividend, ExpressionNode divisor) {
        Bounds signs = Bounds.of(Math.min(0, divisor.bounds.min().signum()), 1);
        Operator.Call div = new Operator.Call("div", v -> v[0] / v[1], (v, result) -> new Quotient(v[0], v[1], result));
        return call(div, List.of(dividend, nonzero(divisor)), dividend.bounds.times(signs));
    }

    static ExpressionNode remainder(ExpressionNode dividend, ExpressionNode divisor) {
        ExpressionNode safe = nonzero(divisor);
        Bounds range = dividend.requireNarrow().bounds;
        long most = safe.bounds.magnitude().longValueExact() - 1;
        Bounds bounds = Bounds.of(Math.min(0, Math.max(range.low(), -most)), Math.max(0, Math.min(range.high(), most)));
        Operator.Call mod =
                new Operator.Call("mod", v -> v[0] % v[1], (v, result) -> new Remainder(v[0], v[1], result));
        return call(mod, List.of(dividend, safe), bounds);
    }

    static ExpressionNode power(ExpressionNode base, ExpressionNode exponent) {
        ExpressionNode safe = base.requireNarrow();
        if (exponent.requireNarrow().bounds.low() < 0) {
            ExpressionNode natural = within(exponent, IntSet.range(0, Values.MAX));
            ExpressionNode defined = Logic.any(List.of(natural, within(base, NONZERO)));
            safe = guard(base, defined, 1, base.bounds.hull(Bounds.of(1, 1)));
        }
        // A larger exponent than this changes nothing, or is refused like this one.
        int highest = (int) Math.max(0, Math.min(exponent.bounds.high(), Long.SIZE));
        BigInteger most = base.bounds.magnitude().pow(highest).max(BigInteger.ONE);
        Bounds bounds = new Bounds(base.bounds.low() < 0 ? most.negate() : BigInteger.ZERO, most);
        Operator.Call pow =
                new Operator.Call("pow", v -> raise(v[0], v[1]), (v, result) -> new Power(v[0], v[1], result));
        return call(pow, List.of(safe, exponent), bounds);
    }

    private static long raise(long base, long exponent) {
        if (Math.abs(base) <= 1 && exponent != 0) {
            return exponent % 2 == 0 ? base * base : base;
        }
        return exponent < 0 ? 0 : BigInteger.valueOf(base).pow((int) exponent).longValueExact();
    }

    static ExpressionNode absolute(ExpressionNode signed) {
        Operator.Call abs = new Operator.Call(
                "abs", v -> Math.abs(v[0]), (v, result) -> new Absolute(v[0], result, Consistency.DEFAULT));
        return call(abs, List.of(signed), new Bounds(BigInteger.ZERO, signed.bounds.magnitude()));
    }

    static ExpressionNode element(List<ExpressionNode> entries, ExpressionNode index) {
        List<ExpressionNode> operands = new ArrayList<>(entries);
        operands.add(inRange(index, entries.size()));
        return call(selection("element", entries.size()), operands, hull(entries));
    }

    static ExpressionNode element(long[] entries, ExpressionNode index) {
        Operator.Call element = new Operator.Call(
                "element", v -> entries[(int) v[0]], (v, result) -> new ConstantElement(entries, 0, v[0], result));
        Bounds bounds = Bounds.of(
                LongStream.of(entries).min().orElseThrow(),
                LongStream.of(entries).max().orElseThrow());
        return call(element, List.of(inRange(index, entries.length)), bounds);
    }

    /** Only the branch that is taken needs to be defined. */
    static ExpressionNode choice(ExpressionNode condition, ExpressionNode then, ExpressionNode otherwise) {
        List<ExpressionNode> demands = new ArrayList<>();
        if (then.definedIf != null) {
            demands.add(Logic.any(List.of(Logic.not(condition), then.definedIf)));
        }
        if (otherwise.definedIf != null) {
            demands.add(Logic.any(List.of(condition, otherwise.definedIf)));
        }
        return new ExpressionNode(
                selection(CHOICE, 2),
                List.of(otherwise.requireNarrow(), then.requireNarrow(), condition),
                then.bounds.hull(otherwise.bounds),
                demands.isEmpty() ? null : Logic.all(demands));
    }

    /** A function that is defined where all its operands are. */
    static ExpressionNode call(Operator.Call function, List<ExpressionNode> operands, Bounds bounds) {
        operands.forEach(ExpressionNode::requireNarrow);
        return new ExpressionNode(function, operands, bounds, Logic.allDefined(operands)).requireNarrow();
    }

    static Bounds hull(List<ExpressionNode> nodes) {
        return nodes.stream().map(node -> node.bounds).reduce(Bounds::hull).orElseThrow();
    }

    private static boolean isFixed(ExpressionNode node) {
        return node.bounds.min().equals(node.bounds.max()) && node.bounds.fitsVariable();
    }

    private static ExpressionNode nonzero(ExpressionNode divisor) {
        Bounds bounds = divisor.requireNarrow().bounds;
        return bounds.low() > 0 || bounds.high() < 0
                ? divisor
                : guard(divisor, within(divisor, NONZERO), 1, bounds.hull(Bounds.of(1, 1)));
    }

    private static ExpressionNode inRange(ExpressionNode index, int length) {
        Bounds bounds = index.requireNarrow().bounds;
        return bounds.low() >= 0 && bounds.high() < length
                ? index
                : guard(index, within(index, IntSet.range(0, length - 1L)), 0, Bounds.of(0, length - 1L));
    }

    private static ExpressionNode within(ExpressionNode node, IntSet values) {
        return Logic.test(new Operator.Member(values), List.of(node));
    }

    /** The operand where the condition holds; elsewhere the stand-in, and undefined. */
    private static ExpressionNode guard(ExpressionNode operand, ExpressionNode condition, long standIn, Bounds bounds) {
        List<ExpressionNode> operands = List.of(constant(standIn), operand, condition);
        return new ExpressionNode(selection(GUARD, 2), operands, bounds, Logic.allDefined(operands, condition));
    }

    /** Picks one of the first operands by the last. */
    private static Operator.Call selection(String name, int entries) {
        return new Operator.Call(
                name,
                v -> v[(int) v[entries]],
                (v, result) -> new Element(Arrays.copyOf(v, entries), 0, v[entries], result, Consistency.DEFAULT));
    }
}
