package dev.whittle.api;

import dev.whittle.engine.constraint.arithmetic.Maximum;
import dev.whittle.engine.constraint.arithmetic.Minimum;
import dev.whittle.engine.constraint.counting.Among;
import dev.whittle.engine.constraint.counting.Count;
import dev.whittle.engine.constraint.counting.NValue;
import dev.whittle.engine.constraint.ordering.ArgMaximum;
import dev.whittle.engine.constraint.ordering.ArgMinimum;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Relation;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Expressions over many operands, meant for a static import. One undefined operand makes a function undefined. */
public final class Expressions {
    private Expressions() {}

    /** Returns a constant, which fits any model. */
    public static IntExpr constant(long value) {
        return constants(value)[0];
    }

    /** Returns a constant for each value. */
    public static IntExpr[] constants(long... values) {
        return LongStream.of(Checks.values("constant", values))
                .mapToObj(value -> new IntExpr(Arithmetic.constant(value)))
                .toArray(IntExpr[]::new);
    }

    /** As {@link #constants(long...)}. */
    public static IntExpr[] constants(int[] values) {
        return constants(longs(values));
    }

    /** Returns the sum of the terms, or 0 if there is none. A sum of conditions counts those that hold. */
    public static IntExpr sum(IntExpr... terms) {
        long[] ones = new long[terms.length];
        Arrays.fill(ones, 1);
        return weightedSum(ones, terms);
    }

    /** As {@link #sum(IntExpr...)}. */
    public static IntExpr sum(Collection<? extends IntExpr> terms) {
        return sum(array(terms));
    }

    /** Returns the sum of {@code term.apply(i)} for {@code i} from 0 to {@code count - 1}. */
    public static IntExpr sum(int count, IntFunction<? extends IntExpr> term) {
        return sum(IntStream.range(0, count).<IntExpr>mapToObj(term).toArray(IntExpr[]::new));
    }

    /** Returns the sum of {@code weights[i] * terms[i]}. */
    public static IntExpr weightedSum(long[] weights, IntExpr... terms) {
        Checks.sameLength("weightedSum", "weights", weights.length, "terms", terms.length);
        return new IntExpr(Arithmetic.sum(weights.clone(), ExpressionNode.of(terms), 0));
    }

    /** As {@link #weightedSum(long[], IntExpr...)}. */
    public static IntExpr weightedSum(int[] weights, IntExpr... terms) {
        return weightedSum(longs(weights), terms);
    }

    /** As {@link #weightedSum(long[], IntExpr...)}. */
    public static IntExpr weightedSum(long[] weights, List<? extends IntExpr> terms) {
        return weightedSum(weights, array(terms));
    }

    /** As {@link #weightedSum(long[], IntExpr...)}. */
    public static IntExpr weightedSum(int[] weights, List<? extends IntExpr> terms) {
        return weightedSum(longs(weights), array(terms));
    }

    /** Returns the least of one or more operands. */
    public static IntExpr min(IntExpr... operands) {
        return extreme(new Operator.Call("min", v -> v[firstBest(v, -1)], Minimum::new), operands);
    }

    /** As {@link #min(IntExpr...)}. */
    public static IntExpr min(Collection<? extends IntExpr> operands) {
        return min(array(operands));
    }

    /** Returns the greatest of one or more operands. */
    public static IntExpr max(IntExpr... operands) {
        return extreme(new Operator.Call("max", v -> v[firstBest(v, 1)], Maximum::new), operands);
    }

    /** As {@link #max(IntExpr...)}. */
    public static IntExpr max(Collection<? extends IntExpr> operands) {
        return max(array(operands));
    }

    /** Returns the index of the first least of one or more operands. */
    public static IntExpr argMin(IntExpr... operands) {
        return position(
                new Operator.Call("argMin", v -> firstBest(v, -1), (v, index) -> new ArgMinimum(v, 0, index)),
                operands);
    }

    /** As {@link #argMin(IntExpr...)}. */
    public static IntExpr argMin(List<? extends IntExpr> operands) {
        return argMin(array(operands));
    }

    /** Returns the index of the first greatest of one or more operands. */
    public static IntExpr argMax(IntExpr... operands) {
        return position(
                new Operator.Call("argMax", v -> firstBest(v, 1), (v, index) -> new ArgMaximum(v, 0, index)), operands);
    }

    /** As {@link #argMax(IntExpr...)}. */
    public static IntExpr argMax(List<? extends IntExpr> operands) {
        return argMax(array(operands));
    }

    /** Returns {@code entries[index]}, which is undefined where the index is out of range. */
    public static IntExpr element(IntExpr[] entries, IntExpr index) {
        Checks.notEmpty("element", entries.length);
        return new IntExpr(Arithmetic.element(ExpressionNode.of(entries), index.node));
    }

    /** As {@link #element(IntExpr[], IntExpr)}. */
    public static IntExpr element(List<? extends IntExpr> entries, IntExpr index) {
        return element(array(entries), index);
    }

    /** Returns {@code entries[index]} of constants, which is undefined where the index is out of range. */
    public static IntExpr element(long[] entries, IntExpr index) {
        Checks.notEmpty("element", entries.length);
        return new IntExpr(Arithmetic.element(Checks.values("element", entries), index.node));
    }

    /** As {@link #element(long[], IntExpr)}. */
    public static IntExpr element(int[] entries, IntExpr index) {
        return element(longs(entries), index);
    }

    /** Returns {@code condition ? then : otherwise}. Only the branch that is taken needs to be defined. */
    public static IntExpr ifThenElse(BoolExpr condition, IntExpr then, IntExpr otherwise) {
        return new IntExpr(Arithmetic.choice(condition.node, then.node, otherwise.node));
    }

    /** Returns how many of the operands equal the value. */
    public static IntExpr count(IntExpr[] operands, IntExpr value) {
        int n = operands.length;
        Operator.Call count = new Operator.Call(
                "count",
                v -> Arrays.stream(v, 0, n).filter(each -> each == v[n]).count(),
                (v, result) -> new Count(Arrays.copyOf(v, n), v[n], Relation.EQUAL, result, 0));
        return call(count, OperandLayout.join(operands, new IntExpr[] {value}), n);
    }

    /** Returns how many of the operands equal the constant. */
    public static IntExpr count(IntExpr[] operands, long value) {
        return count(operands, constant(value));
    }

    /** As {@link #count(IntExpr[], long)}. */
    public static IntExpr count(Collection<? extends IntExpr> operands, long value) {
        return count(array(operands), value);
    }

    /** Returns how many of the operands take one of the values. */
    public static IntExpr among(IntExpr[] operands, long... values) {
        IntSet set = Checks.set("among", values);
        Operator.Call among = new Operator.Call(
                "among", v -> LongStream.of(v).filter(set::contains).count(), (v, result) -> new Among(v, set, result));
        return call(among, operands, operands.length);
    }

    /** Returns how many different values the operands take. */
    public static IntExpr nValue(IntExpr... operands) {
        return call(
                new Operator.Call("nValue", v -> LongStream.of(v).distinct().count(), NValue::new),
                operands,
                operands.length);
    }

    /** As {@link #nValue(IntExpr...)}. */
    public static IntExpr nValue(Collection<? extends IntExpr> operands) {
        return nValue(array(operands));
    }

    /** Returns the condition that all hold, which is true if there is none. */
    public static BoolExpr allOf(BoolExpr... conditions) {
        return new BoolExpr(Logic.all(ExpressionNode.of(conditions)));
    }

    /** As {@link #allOf(BoolExpr...)}. */
    public static BoolExpr allOf(Collection<? extends BoolExpr> conditions) {
        return allOf(conditions.toArray(BoolExpr[]::new));
    }

    /** Returns the condition that {@code condition.apply(i)} holds for every {@code i} from 0 to {@code count - 1}. */
    public static BoolExpr allOf(int count, IntFunction<? extends BoolExpr> condition) {
        return allOf(IntStream.range(0, count).<BoolExpr>mapToObj(condition).toArray(BoolExpr[]::new));
    }

    /** Returns the condition that at least one holds, which is false if there is none. */
    public static BoolExpr anyOf(BoolExpr... conditions) {
        return new BoolExpr(Logic.any(ExpressionNode.of(conditions)));
    }

    /** As {@link #anyOf(BoolExpr...)}. */
    public static BoolExpr anyOf(Collection<? extends BoolExpr> conditions) {
        return anyOf(conditions.toArray(BoolExpr[]::new));
    }

    /** Returns the condition that {@code condition.apply(i)} holds for some {@code i} from 0 to {@code count - 1}. */
    public static BoolExpr anyOf(int count, IntFunction<? extends BoolExpr> condition) {
        return allOf(count, i -> condition.apply(i).not()).not();
    }

    /** Returns the array of {@code entry.apply(i)} for {@code i} from 0 to {@code count - 1}, such as a grid's column. */
    public static IntExpr[] array(int count, IntFunction<? extends IntExpr> entry) {
        return IntStream.range(0, count).<IntExpr>mapToObj(entry).toArray(IntExpr[]::new);
    }

    /** Returns a collection's expressions in its order, for any method that takes an array. */
    public static IntExpr[] array(Collection<? extends IntExpr> expressions) {
        return expressions.toArray(IntExpr[]::new);
    }

    /** Returns the numbers as {@code long}s, for any method that takes those. */
    public static long[] longs(int... numbers) {
        return IntStream.of(numbers).asLongStream().toArray();
    }

    /** Returns a matrix as {@code long}s. */
    public static long[][] longs(int[][] matrix) {
        return Stream.of(matrix).map(Expressions::longs).toArray(long[][]::new);
    }

    /**
     * Returns a collection's numbers in its order, as {@code long}s.
     *
     * @throws ArithmeticException if one has a fraction, or does not fit
     */
    public static long[] longs(Collection<? extends Number> numbers) {
        return numbers.stream()
                .mapToLong(number -> new BigDecimal(number.toString()).longValueExact())
                .toArray();
    }

    private static IntExpr extreme(Operator.Call function, IntExpr[] operands) {
        Checks.notEmpty(function.name(), operands.length);
        List<ExpressionNode> nodes = ExpressionNode.of(operands);
        long[] lows = nodes.stream()
                .mapToLong(node -> node.requireNarrow().bounds.low())
                .toArray();
        long[] highs = nodes.stream().mapToLong(node -> node.bounds.high()).toArray();
        Bounds bounds =
                Bounds.of(function.value().applyAsLong(lows), function.value().applyAsLong(highs));
        return new IntExpr(Arithmetic.call(function, nodes, bounds));
    }

    private static IntExpr position(Operator.Call function, IntExpr[] operands) {
        Checks.notEmpty(function.name(), operands.length);
        return call(function, operands, operands.length - 1);
    }

    private static IntExpr call(Operator.Call function, IntExpr[] operands, int most) {
        return new IntExpr(Arithmetic.call(function, ExpressionNode.of(operands), Bounds.of(0, most)));
    }

    private static int firstBest(long[] values, int sign) {
        int best = 0;
        for (int i = 1; i < values.length; i++) {
            if (sign * values[i] > sign * values[best]) {
                best = i;
            }
        }
        return best;
    }
}
