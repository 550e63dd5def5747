package dev.whittle.api;

import static dev.whittle.api.OperandLayout.part;
import static dev.whittle.api.OperandLayout.rest;
import static dev.whittle.engine.model.Consistency.DEFAULT;

import dev.whittle.engine.constraint.counting.BoundedCardinality;
import dev.whittle.engine.constraint.counting.GlobalCardinality;
import dev.whittle.engine.constraint.custom.Custom;
import dev.whittle.engine.constraint.distinct.AllDifferent;
import dev.whittle.engine.constraint.distinct.AllDifferentExcept;
import dev.whittle.engine.constraint.distinct.Inverse;
import dev.whittle.engine.constraint.extension.Table;
import dev.whittle.engine.constraint.graph.Circuit;
import dev.whittle.engine.constraint.graph.Subcircuit;
import dev.whittle.engine.constraint.ordering.Lex;
import dev.whittle.engine.constraint.ordering.ValuePrecedeChain;
import dev.whittle.engine.constraint.packing.BinPacking;
import dev.whittle.engine.constraint.packing.Diffn;
import dev.whittle.engine.constraint.scheduling.Cumulative;
import dev.whittle.engine.constraint.scheduling.Disjunctive;
import dev.whittle.engine.domain.IntSet;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Global constraints, meant for a static import. They mean what MiniZinc's do, with indices from 0.
 *
 * <p>Each returns a condition and posts nothing. One that is posted, alone or in a conjunction, runs its own propagator.
 * Anywhere else, negated or reified, it has the same meaning but is decomposed, which is larger and prunes less.
 * Counting, extrema and {@code element} are functions, in {@link Expressions}.
 */
public final class Constraints {
    private Constraints() {}

    /** No two operands are equal. */
    public static BoolExpr allDifferent(IntExpr... operands) {
        return allDifferent(Consistency.DEFAULT, operands);
    }

    /** No two operands are equal, propagated with the given strength. */
    public static BoolExpr allDifferent(Consistency consistency, IntExpr... operands) {
        IntExpr[] x = operands.clone();
        var strength = dev.whittle.engine.model.Consistency.valueOf(consistency.name());
        return Logic.global(
                "allDifferent",
                x,
                v -> new AllDifferent(v, strength),
                () -> Expressions.nValue(x).eq(x.length));
    }

    /** No two operands are equal, unless they take one of the excepted values. */
    public static BoolExpr allDifferentExcept(IntExpr[] operands, long... excepted) {
        IntExpr[] x = operands.clone();
        IntSet set = Checks.set("allDifferentExcept", excepted);
        return Logic.global(
                "allDifferentExcept",
                x,
                v -> new AllDifferentExcept(v, set, DEFAULT),
                () -> Decompositions.allDifferentExcept(x, set));
    }

    /** All operands are equal. */
    public static BoolExpr allEqual(IntExpr... operands) {
        return neighbours(operands, IntExpr::eq);
    }

    /** The arrays are inverse permutations: {@code forward[i] == j} exactly when {@code backward[j] == i}. */
    public static BoolExpr inverse(IntExpr[] forward, IntExpr[] backward) {
        int n = forward.length;
        Checks.sameLength("inverse", "forward", n, "backward", backward.length);
        IntExpr[] f = forward.clone();
        IntExpr[] b = backward.clone();
        return Logic.global(
                "inverse",
                OperandLayout.join(f, b),
                v -> new Inverse(part(v, n, 0), 0, rest(v, n), 0, DEFAULT),
                () -> Expressions.allOf(n, i -> Expressions.element(b, f[i]).eq(i)));
    }

    /** Exactly {@code counts[i]} operands equal {@code values[i]}. The values are distinct, and others are free. */
    public static BoolExpr globalCardinality(IntExpr[] operands, long[] values, IntExpr[] counts) {
        Checks.sameLength("globalCardinality", "values", values.length, "counts", counts.length);
        long[] cover = Checks.distinctValues("globalCardinality", values);
        IntExpr[] x = operands.clone();
        IntExpr[] c = counts.clone();
        return Logic.global(
                "globalCardinality",
                OperandLayout.join(x, c),
                v -> new GlobalCardinality(part(v, x.length, 0), cover, rest(v, x.length), false, DEFAULT),
                () -> Expressions.allOf(
                        cover.length, i -> Expressions.among(x, cover[i]).eq(c[i])));
    }

    /** From {@code least[i]} to {@code most[i]} operands equal {@code values[i]}. Other values are free. */
    public static BoolExpr globalCardinality(IntExpr[] operands, long[] values, long[] least, long[] most) {
        Checks.sameLength("globalCardinality", "values", values.length, "least", least.length);
        Checks.sameLength("globalCardinality", "values", values.length, "most", most.length);
        long[] cover = Checks.distinctValues("globalCardinality", values);
        IntExpr[] x = operands.clone();
        long[] low = least.clone();
        long[] high = most.clone();
        List<IntSet> allowed = IntStream.range(0, cover.length)
                .mapToObj(i -> Checks.range("globalCardinality", low[i], high[i]))
                .toList();
        return Logic.global(
                "globalCardinality",
                x,
                v -> new BoundedCardinality(v, cover, low, high, false, DEFAULT),
                () -> Expressions.allOf(
                        cover.length, i -> Logic.member(Expressions.among(x, cover[i]), allowed.get(i))));
    }

    /** As {@link #globalCardinality(IntExpr[], long[], IntExpr[])}, and no operand takes another value. */
    public static BoolExpr globalCardinalityClosed(IntExpr[] operands, long[] values, IntExpr[] counts) {
        return globalCardinality(operands, values, counts)
                .and(Expressions.allOf(operands.length, i -> operands[i].in(values)));
    }

    /** As {@link #globalCardinality(IntExpr[], long[], long[], long[])}, and no operand takes another value. */
    public static BoolExpr globalCardinalityClosed(IntExpr[] operands, long[] values, long[] least, long[] most) {
        return globalCardinality(operands, values, least, most)
                .and(Expressions.allOf(operands.length, i -> operands[i].in(values)));
    }

    /** The operands, of which there is at least one, equal one of the rows. */
    public static BoolExpr table(IntExpr[] operands, long[][] rows) {
        Checks.notEmpty("table", operands.length);
        for (int row = 0; row < rows.length; row++) {
            Checks.sameLength("table", "operands", operands.length, "row " + row, rows[row].length);
        }
        IntExpr[] x = operands.clone();
        long[] cells = Checks.values(
                "table", Stream.of(rows).flatMapToLong(LongStream::of).toArray());
        return Logic.global("table", x, v -> new Table(v, cells), () -> Decompositions.table(x, cells));
    }

    /**
     * A deterministic automaton accepts the word. States and symbols count from 0.
     *
     * @param next {@code next[state][symbol]} is the state that follows, or -1 where the symbol is not allowed
     */
    public static BoolExpr regular(IntExpr[] word, int[][] next, int start, int... accepting) {
        IntExpr[] x = word.clone();
        Automaton automaton = Automaton.of(next, start, accepting);
        return Logic.global("regular", x, automaton::constraintOn, () -> automaton.accepts(x));
    }

    /** The tasks that run at any one time together demand at most the capacity. No duration or demand is negative. */
    public static BoolExpr cumulative(IntExpr[] starts, IntExpr[] durations, IntExpr[] demands, IntExpr capacity) {
        int n = starts.length;
        Checks.sameLength("cumulative", "starts", n, "durations", durations.length);
        Checks.sameLength("cumulative", "starts", n, "demands", demands.length);
        IntExpr[] s = starts.clone();
        IntExpr[] d = durations.clone();
        IntExpr[] r = demands.clone();
        return Logic.global(
                "cumulative",
                OperandLayout.join(s, d, r, new IntExpr[] {capacity}),
                v -> new Cumulative(part(v, n, 0), part(v, n, 1), part(v, n, 2), v[3 * n], DEFAULT),
                () -> Decompositions.cumulative(s, d, r, capacity));
    }

    /** As {@link #cumulative(IntExpr[], IntExpr[], IntExpr[], IntExpr)}, where only the starts vary. */
    public static BoolExpr cumulative(IntExpr[] starts, long[] durations, long[] demands, long capacity) {
        return cumulative(
                starts,
                Expressions.constants(durations),
                Expressions.constants(demands),
                Expressions.constant(capacity));
    }

    /** No two tasks overlap, and no duration is negative. A task without duration may lie inside another. */
    public static BoolExpr disjunctive(IntExpr[] starts, IntExpr[] durations) {
        return tasksApart("disjunctive", starts.clone(), durations.clone(), false);
    }

    /** As {@link #disjunctive(IntExpr[], IntExpr[])}, with constant durations. */
    public static BoolExpr disjunctive(IntExpr[] starts, long[] durations) {
        return disjunctive(starts, Expressions.constants(durations));
    }

    /** As {@link #disjunctive(IntExpr[], IntExpr[])}, but a task without duration keeps out of the others too. */
    public static BoolExpr disjunctiveStrict(IntExpr[] starts, IntExpr[] durations) {
        return tasksApart("disjunctiveStrict", starts.clone(), durations.clone(), true);
    }

    /** No two boxes overlap: one ends before the other begins, along one of the axes. */
    public static BoolExpr diffn(IntExpr[] x, IntExpr[] y, IntExpr[] widths, IntExpr[] heights) {
        return boxesApart("diffn", x, y, widths, heights, true);
    }

    /** As {@link #diffn(IntExpr[], IntExpr[], IntExpr[], IntExpr[])}, with constant sizes. */
    public static BoolExpr diffn(IntExpr[] x, IntExpr[] y, long[] widths, long[] heights) {
        return diffn(x, y, Expressions.constants(widths), Expressions.constants(heights));
    }

    /** As {@link #diffn(IntExpr[], IntExpr[], IntExpr[], IntExpr[])}, but a box without width or height may lie anywhere. */
    public static BoolExpr diffnNonStrict(IntExpr[] x, IntExpr[] y, IntExpr[] widths, IntExpr[] heights) {
        return boxesApart("diffnNonStrict", x, y, widths, heights, false);
    }

    /** Item {@code i} lies in bin {@code bins[i]}, and {@code loads[b]} is the weight of the items in bin {@code b}. */
    public static BoolExpr binPacking(IntExpr[] loads, IntExpr[] bins, long[] weights) {
        Checks.sameLength("binPacking", "bins", bins.length, "weights", weights.length);
        long[] w = Checks.values("binPacking", weights);
        if (LongStream.of(w).anyMatch(weight -> weight < 0)) {
            throw new IllegalArgumentException("binPacking: a weight is negative");
        }
        IntExpr[] l = loads.clone();
        IntExpr[] b = bins.clone();
        return Logic.global(
                "binPacking",
                OperandLayout.join(l, b),
                v -> new BinPacking(part(v, l.length, 0), rest(v, l.length), w, 0),
                () -> Decompositions.binPacking(l, b, w));
    }

    /** Going from each node {@code i} to {@code successors[i]} makes one tour of all nodes. No node follows itself. */
    public static BoolExpr circuit(IntExpr... successors) {
        IntExpr[] x = successors.clone();
        return Logic.global("circuit", x, v -> new Circuit(v, 0, DEFAULT), () -> Decompositions.circuit(x));
    }

    /** The nodes that are not their own successors make one tour. There may be none. */
    public static BoolExpr subcircuit(IntExpr... successors) {
        IntExpr[] x = successors.clone();
        return Logic.global("subcircuit", x, v -> new Subcircuit(v, 0, DEFAULT), () -> Decompositions.subcircuit(x));
    }

    /** The first array comes before the second, of the same length, in lexicographic order. */
    public static BoolExpr lexLess(IntExpr[] first, IntExpr[] second) {
        return lex("lexLess", first.clone(), second.clone(), true);
    }

    /** The first array equals the second, or comes before it in lexicographic order. */
    public static BoolExpr lexLessOrEqual(IntExpr[] first, IntExpr[] second) {
        return lex("lexLessOrEqual", first.clone(), second.clone(), false);
    }

    /** Each row is {@link #lexLess} than the next. */
    public static BoolExpr lexChainLess(IntExpr[]... rows) {
        return neighbours(rows, Constraints::lexLess);
    }

    /** Each row is {@link #lexLessOrEqual} to the next. */
    public static BoolExpr lexChainLessOrEqual(IntExpr[]... rows) {
        return neighbours(rows, Constraints::lexLessOrEqual);
    }

    /** Each of the chain's distinct values occurs among the operands only after the one before it in the chain has. */
    public static BoolExpr valuePrecedeChain(long[] chain, IntExpr... operands) {
        long[] values = Checks.distinctValues("valuePrecedeChain", chain);
        IntExpr[] x = operands.clone();
        return Logic.global(
                "valuePrecedeChain",
                x,
                v -> new ValuePrecedeChain(values, v),
                () -> Expressions.allOf(values.length - 1, i -> Decompositions.precedes(values[i], values[i + 1], x)));
    }

    /** No operand is less than the one before it. */
    public static BoolExpr increasing(IntExpr... operands) {
        return neighbours(operands, IntExpr::le);
    }

    /** Each operand is greater than the one before it. */
    public static BoolExpr strictlyIncreasing(IntExpr... operands) {
        return neighbours(operands, IntExpr::lt);
    }

    /** No operand is greater than the one before it. */
    public static BoolExpr decreasing(IntExpr... operands) {
        return neighbours(operands, IntExpr::ge);
    }

    /** Each operand is less than the one before it. */
    public static BoolExpr strictlyDecreasing(IntExpr... operands) {
        return neighbours(operands, IntExpr::gt);
    }

    /**
     * A constraint of your own holds. This registers its class in this process; see {@link Propagator} for a cluster.
     *
     * @param parameters the constraint's data, which travels with the model
     */
    public static BoolExpr custom(Class<? extends Propagator> propagator, IntExpr[] operands, long... parameters) {
        UserFilter filter = UserFilter.register(propagator);
        long[] data = parameters.clone();
        List<ExpressionNode> nodes = ExpressionNode.of(operands);
        nodes.forEach(ExpressionNode::requireNarrow);
        Operator.Call test = new Operator.Call(
                filter.name(),
                v -> filter.isSatisfiedBy(v, data) ? 1 : 0,
                (v, truth) -> new Custom(filter.name(), v, data, truth));
        return Logic.predicate(test, nodes);
    }

    private static <T> BoolExpr neighbours(T[] items, BiFunction<T, T, BoolExpr> relation) {
        return Expressions.allOf(items.length - 1, i -> relation.apply(items[i], items[i + 1]));
    }

    private static BoolExpr tasksApart(String name, IntExpr[] starts, IntExpr[] durations, boolean strict) {
        int n = starts.length;
        Checks.sameLength(name, "starts", n, "durations", durations.length);
        return Logic.global(
                name,
                OperandLayout.join(starts, durations),
                v -> new Disjunctive(part(v, n, 0), rest(v, n), strict, DEFAULT),
                () -> Decompositions.disjunctive(starts, durations, strict));
    }

    private static BoolExpr boxesApart(
            String name, IntExpr[] x, IntExpr[] y, IntExpr[] widths, IntExpr[] heights, boolean strict) {
        int n = x.length;
        Checks.sameLength(name, "x", n, "y", y.length);
        Checks.sameLength(name, "x", n, "widths", widths.length);
        Checks.sameLength(name, "x", n, "heights", heights.length);
        IntExpr[] all = OperandLayout.join(x, y, widths, heights);
        return Logic.global(
                name,
                all,
                v -> new Diffn(part(v, n, 0), part(v, n, 1), part(v, n, 2), part(v, n, 3), strict),
                () -> Decompositions.diffn(all, n, strict));
    }

    private static BoolExpr lex(String name, IntExpr[] first, IntExpr[] second, boolean strict) {
        int n = first.length;
        Checks.sameLength(name, "first", n, "second", second.length);
        return Logic.global(
                name,
                OperandLayout.join(first, second),
                v -> new Lex(part(v, n, 0), rest(v, n), strict),
                () -> Decompositions.lex(first, second, strict));
    }
}
