package dev.whittle.api;

import static dev.whittle.api.Expressions.allOf;
import static dev.whittle.api.Expressions.anyOf;
import static dev.whittle.api.Expressions.element;
import static dev.whittle.api.Expressions.sum;

import dev.whittle.engine.domain.IntSet;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Global constraints as plain conditions, for where they are reified. None has a variable that search must choose. */
final class Decompositions {
    private Decompositions() {}

    static BoolExpr allDifferentExcept(IntExpr[] x, IntSet excepted) {
        return allOf(x.length, i -> Logic.member(x[i], excepted).or(allOf(i, j -> x[i].ne(x[j]))));
    }

    static BoolExpr table(IntExpr[] x, long[] cells) {
        return anyOf(cells.length / x.length, row -> allOf(x.length, i -> x[i].eq(cells[row * x.length + i])));
    }

    /** The load peaks where some task starts. */
    static BoolExpr cumulative(IntExpr[] starts, IntExpr[] durations, IntExpr[] demands, IntExpr capacity) {
        return allOf(starts.length, task -> {
            IntExpr time = starts[task];
            IntExpr load = sum(
                    starts.length,
                    i -> demands[i].times(
                            starts[i].le(time).and(starts[i].plus(durations[i]).gt(time))));
            return allOf(durations[task].ge(0), demands[task].ge(0), load.le(capacity));
        });
    }

    static BoolExpr disjunctive(IntExpr[] starts, IntExpr[] durations, boolean strict) {
        return allOf(
                starts.length,
                i -> durations[i]
                        .ge(0)
                        .and(allOf(i, j -> apart(starts[i], durations[i], starts[j], durations[j], strict))));
    }

    /** The operands are the boxes' x, then their y, their widths and their heights. */
    static BoolExpr diffn(IntExpr[] operands, int boxes, boolean strict) {
        return allOf(
                boxes,
                i -> allOf(
                        i,
                        j -> anyOf(2, axis -> {
                            int origins = axis * boxes;
                            int sizes = origins + 2 * boxes;
                            return apart(
                                    operands[origins + i],
                                    operands[sizes + i],
                                    operands[origins + j],
                                    operands[sizes + j],
                                    strict);
                        })));
    }

    private static BoolExpr apart(IntExpr start, IntExpr size, IntExpr otherStart, IntExpr otherSize, boolean strict) {
        BoolExpr ordered =
                start.plus(size).le(otherStart).or(otherStart.plus(otherSize).le(start));
        return strict ? ordered : anyOf(ordered, size.eq(0), otherSize.eq(0));
    }

    static BoolExpr binPacking(IntExpr[] loads, IntExpr[] bins, long[] weights) {
        return areIndices(bins, loads.length)
                .and(allOf(
                        loads.length,
                        bin -> sum(bins.length, i -> bins[i].eq(bin).times(weights[i]))
                                .eq(loads[bin])));
    }

    static BoolExpr conservation(long[] tails, long[] heads, long[] supplies, IntExpr[] flows) {
        List<List<IntExpr>> outflows = Stream.<List<IntExpr>>generate(ArrayList::new)
                .limit(supplies.length)
                .toList();
        for (int arc = 0; arc < flows.length; arc++) {
            outflows.get((int) tails[arc]).add(flows[arc]);
            outflows.get((int) heads[arc]).add(flows[arc].negate());
        }
        return allOf(supplies.length, node -> sum(outflows.get(node)).eq(supplies[node]));
    }

    static BoolExpr circuit(IntExpr[] successors) {
        return subcircuit(successors).and(allOf(successors.length, i -> successors[i].ne(i)));
    }

    /** A permutation in which the walk from the first node on the tour does not return before it has met them all. */
    static BoolExpr subcircuit(IntExpr[] successors) {
        int n = successors.length;
        if (n == 0) {
            return allOf();
        }
        IntExpr[] onTour = Expressions.array(n, i -> successors[i].ne(i));
        IntExpr first = Expressions.argMax(onTour);
        IntExpr length = Expressions.count(onTour, 1);
        BoolExpr holds = areIndices(successors, n).and(Constraints.allDifferent(successors));
        IntExpr node = first;
        for (int steps = 1; steps < n; steps++) {
            node = element(successors, node);
            holds = holds.and(node.eq(first).implies(length.le(steps)));
        }
        return holds;
    }

    private static BoolExpr areIndices(IntExpr[] x, int length) {
        return allOf(x.length, i -> x[i].ge(0).and(x[i].lt(length)));
    }

    static BoolExpr lex(IntExpr[] first, IntExpr[] second, boolean strict) {
        BoolExpr rest = strict ? anyOf() : allOf();
        for (int i = first.length - 1; i >= 0; i--) {
            rest = first[i].le(second[i]).and(first[i].lt(second[i]).or(rest));
        }
        return rest;
    }

    static BoolExpr precedes(long earlier, long later, IntExpr[] x) {
        BoolExpr rest = allOf();
        for (int i = x.length - 1; i >= 0; i--) {
            rest = x[i].eq(earlier).or(x[i].ne(later).and(rest));
        }
        return rest;
    }
}
