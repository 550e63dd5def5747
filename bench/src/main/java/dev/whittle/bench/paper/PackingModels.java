package dev.whittle.bench.paper;

import dev.whittle.engine.constraint.arithmetic.Product;
import dev.whittle.engine.constraint.linear.Linear;
import dev.whittle.engine.constraint.linear.ReifiedLinear;
import dev.whittle.engine.constraint.logic.Clause;
import dev.whittle.engine.constraint.logic.Membership;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.model.Consistency;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.model.ModelBuilder;
import dev.whittle.engine.model.Phase;
import dev.whittle.engine.model.Reification;
import dev.whittle.engine.model.SearchPlan;
import dev.whittle.engine.model.ValueChoice;
import dev.whittle.engine.model.VariableChoice;
import java.util.Collections;
import java.util.List;
import java.util.stream.LongStream;

/** Circles or squares in a square, kept apart by the decompositions of the paper's Examples 1.1 and 1.2. */
final class PackingModels {
    private final ModelBuilder builder = new ModelBuilder();
    private final int[] xs;
    private final int[] ys;

    private PackingModels(List<IntSet> places) {
        xs = places.stream().mapToInt(builder::variable).toArray();
        ys = places.stream().mapToInt(builder::variable).toArray();
    }

    static Model circles(int count, long side, long radius) {
        PackingModels packing = new PackingModels(Collections.nCopies(count, IntSet.range(radius, side - radius)));
        for (int one = 0; one < count; one++) {
            if (one > 0) {
                packing.builder.add(Linear.compare(packing.xs[one - 1], Relation.AT_MOST, packing.xs[one], 0));
            }
            for (int other = one + 1; other < count; other++) {
                packing.addDistance(one, other, 2 * radius);
            }
        }
        return packing.searched(VariableChoice.INPUT_ORDER, ValueChoice.SPLIT);
    }

    static Model squares(long side, long[] sizes) {
        return apart(side, sizes).searched(VariableChoice.INPUT_ORDER, ValueChoice.MIN);
    }

    /** The squares also fill every row and column. */
    static Model perfectSquares(long side, long[] sizes) {
        PackingModels packing = apart(side, sizes);
        for (long line = 0; line < side; line++) {
            packing.addFullLine(packing.xs, sizes, line, side);
            packing.addFullLine(packing.ys, sizes, line, side);
        }
        return packing.searched(VariableChoice.SMALLEST, ValueChoice.MIN);
    }

    private static PackingModels apart(long side, long[] sizes) {
        PackingModels packing = new PackingModels(LongStream.of(sizes)
                .mapToObj(size -> IntSet.range(0, side - size))
                .toList());
        for (int one = 0; one < sizes.length; one++) {
            for (int other = one + 1; other < sizes.length; other++) {
                packing.addDisjunction(one, other, sizes);
            }
        }
        return packing;
    }

    private void addDisjunction(int one, int other, long[] sizes) {
        int[] sides = {
            before(xs[one], sizes[one], xs[other]),
            before(xs[other], sizes[other], xs[one]),
            before(ys[one], sizes[one], ys[other]),
            before(ys[other], sizes[other], ys[one])
        };
        builder.add(new Clause(sides, new int[0]));
    }

    private int before(int start, long size, int next) {
        int holds = builder.variable(IntSet.BOOLEAN);
        builder.add(new ReifiedLinear(
                new long[] {1, -1}, new int[] {start, next}, Relation.AT_MOST, -size, holds, Reification.EQUIVALENT));
        return holds;
    }

    private void addFullLine(int[] starts, long[] sizes, long line, long side) {
        int[] covers = new int[starts.length];
        for (int i = 0; i < covers.length; i++) {
            covers[i] = builder.variable(IntSet.BOOLEAN);
            IntSet covering = IntSet.range(line - sizes[i] + 1, line);
            builder.add(new Membership(starts[i], covering, covers[i], Reification.EQUIVALENT));
        }
        builder.add(new Linear(sizes, covers, Relation.EQUAL, side, Consistency.DEFAULT));
    }

    private void addDistance(int one, int other, long distance) {
        int[] squares = {squaredDifference(xs[one], xs[other]), squaredDifference(ys[one], ys[other])};
        builder.add(
                new Linear(new long[] {1, 1}, squares, Relation.AT_LEAST, distance * distance, Consistency.DEFAULT));
    }

    private int squaredDifference(int one, int other) {
        long width = builder.domain(one).max() - builder.domain(one).min();
        int difference = builder.variable(IntSet.range(-width, width));
        int square = builder.variable(IntSet.range(0, width * width));
        int[] terms = {one, other, difference};
        builder.add(new Linear(new long[] {1, -1, -1}, terms, Relation.EQUAL, 0, Consistency.DEFAULT));
        builder.add(new Product(difference, difference, square));
        return square;
    }

    private Model searched(VariableChoice variables, ValueChoice values) {
        builder.output(xs);
        builder.output(ys);
        builder.search(SearchPlan.of(List.of(new Phase(xs, variables, values), new Phase(ys, variables, values))));
        return builder.build();
    }
}
