package dev.whittle.api;

import static dev.whittle.api.OperandLayout.part;
import static dev.whittle.api.OperandLayout.rest;
import static dev.whittle.engine.model.Consistency.DEFAULT;

import dev.whittle.engine.constraint.counting.BoundedCardinality;
import dev.whittle.engine.constraint.counting.GlobalCardinality;
import dev.whittle.engine.constraint.distinct.Inverse;
import dev.whittle.engine.constraint.extension.Table;
import dev.whittle.engine.constraint.flow.NetworkFlow;
import dev.whittle.engine.constraint.ordering.Lex;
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

/** Checks the arguments of the longer {@link Constraints}, and builds their nodes. */
final class GlobalNodes {
    private GlobalNodes() {}

    static <T> BoolExpr neighbours(T[] items, BiFunction<T, T, BoolExpr> relation) {
        return Expressions.allOf(items.length - 1, i -> relation.apply(items[i], items[i + 1]));
    }

    static BoolExpr tasksApart(String name, IntExpr[] starts, IntExpr[] durations, boolean strict) {
        int n = starts.length;
        Checks.sameLength(name, "starts", n, "durations", durations.length);
        return Logic.global(
                name,
                OperandLayout.join(starts, durations),
                v -> new Disjunctive(part(v, n, 0), rest(v, n), strict, DEFAULT),
                () -> Decompositions.disjunctive(starts, durations, strict));
    }

    static BoolExpr boxesApart(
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

    static BoolExpr lex(String name, IntExpr[] first, IntExpr[] second, boolean strict) {
        int n = first.length;
        Checks.sameLength(name, "first", n, "second", second.length);
        return Logic.global(
                name,
                OperandLayout.join(first, second),
                v -> new Lex(part(v, n, 0), rest(v, n), strict),
                () -> Decompositions.lex(first, second, strict));
    }

    static BoolExpr cardinality(IntExpr[] operands, long[] values, IntExpr[] counts) {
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

    static BoolExpr cardinality(IntExpr[] operands, long[] values, long[] least, long[] most) {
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

    static BoolExpr inverse(IntExpr[] forward, IntExpr[] backward) {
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

    static BoolExpr table(IntExpr[] operands, long[][] rows) {
        Checks.notEmpty("table", operands.length);
        for (int row = 0; row < rows.length; row++) {
            Checks.sameLength("table", "operands", operands.length, "row " + row, rows[row].length);
        }
        IntExpr[] x = operands.clone();
        long[] cells = Checks.values(
                "table", Stream.of(rows).flatMapToLong(LongStream::of).toArray());
        return Logic.global("table", x, v -> new Table(v, cells), () -> Decompositions.table(x, cells));
    }

    static BoolExpr cumulative(IntExpr[] starts, IntExpr[] durations, IntExpr[] demands, IntExpr capacity) {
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

    static BoolExpr binPacking(IntExpr[] loads, IntExpr[] bins, long[] weights) {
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

    static BoolExpr networkFlow(
            int[] from, int[] to, long[] supplies, IntExpr[] flows, long[] unitCosts, IntExpr cost) {
        String call = "networkFlow";
        Checks.sameLength(call, "flows", flows.length, "from", from.length);
        Checks.sameLength(call, "flows", flows.length, "to", to.length);
        Checks.sameLength(call, "flows", flows.length, "unitCosts", unitCosts.length);
        long[] tails = Expressions.longs(Checks.indices(call, "node", supplies.length, from));
        long[] heads = Expressions.longs(Checks.indices(call, "node", supplies.length, to));
        long[] balances = Checks.values(call, supplies);
        long[] weights = Checks.values(call, unitCosts);
        IntExpr[] x = flows.clone();
        return Logic.global(
                call,
                OperandLayout.join(x, new IntExpr[] {cost}),
                v -> new NetworkFlow(tails, heads, 0, balances, part(v, x.length, 0), weights, v[x.length]),
                () -> Decompositions.conservation(tails, heads, balances, x)
                        .and(Expressions.weightedSum(weights, x).eq(cost)));
    }
}
