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
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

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

    /** Returns the sum of the terms, or 0 if there is none. A sum of conditions counts those that hold. */
    public static IntExpr sum(IntExpr... terms) {
        long[] ones = new long[terms.length];
        Arrays.fill(ones, 1);
        return weightedSum(ones, terms);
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

    /** Returns the least of one or more operands. */
    public static IntExpr min(IntExpr... operands) {
        return extreme(new Operator.Call("min", v -> v[firstBest(v, -1)], Minimum::new), operands);
    }

    /** Returns the greatest of one or more operands. */
    public static IntExpr max(IntExpr... operands) {
        return extreme(new Operator.Call("max", v -> v[firstBest(v, 1)], Maximum::new), operands);
    }

    /** Returns the index of the first least of one or more operands. */
    public static IntExpr argMin(IntExpr... operands) {
        return position(
                new Operator.Call("argMin", v -> firstBest(v, -1), (v, index) -> new ArgMinimum(v, 0, index)),
                operands);
    }

    /** Returns the index of the first greatest of one or more operands. */
    public static IntExpr argMax(IntExpr... operands) {
        return position(
                new Operator.Call("argMax", v -> firstBest(v, 1), (v, index) -> new ArgMaximum(v, 0, index)), operands);
    }

    /** Returns {@code entries[index]}, which is undefined where the index is out of range. */
    public static IntExpr element(IntExpr[] entries, IntExpr index) {
        Checks.notEmpty("element", entries.length);
        return new IntExpr(Arithmetic.element(ExpressionNode.of(entries), index.node));
    }

    /** Returns {@code entries[index]} of constants, which is undefined where the index is out of range. */
    public static IntExpr element(long[] entries, IntExpr index) {
        Checks.notEmpty("element", entries.length);
        return new IntExpr(Arithmetic.element(Checks.values("element", entries), index.node));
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

    /** Returns the condition that all hold, which is true if there is none. */
    public static BoolExpr allOf(BoolExpr... conditions) {
        return new BoolExpr(Logic.all(ExpressionNode.of(conditions)));
    }

    /** Returns the condition that {@code condition.apply(i)} holds for every {@code i} from 0 to {@code count - 1}. */
    public static BoolExpr allOf(int count, IntFunction<? extends BoolExpr> condition) {
        return allOf(IntStream.range(0, count).<BoolExpr>mapToObj(condition).toArray(BoolExpr[]::new));
    }

    /** Returns the condition that at least one holds, which is false if there is none. */
    public static BoolExpr anyOf(BoolExpr... conditions) {
        return new BoolExpr(Logic.any(ExpressionNode.of(conditions)));
    }

    /** Returns the condition that {@code condition.apply(i)} holds for some {@code i} from 0 to {@code count - 1}. */
    public static BoolExpr anyOf(int count, IntFunction<? extends BoolExpr> condition) {
        return allOf(count, i -> condition.apply(i).not()).not();
    }

    /** Returns the array of {@code entry.apply(i)} for {@code i} from 0 to {@code count - 1}, such as a grid's column. */
    public static IntExpr[] array(int count, IntFunction<? extends IntExpr> entry) {
        return IntStream.range(0, count).<IntExpr>mapToObj(entry).toArray(IntExpr[]::new);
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
