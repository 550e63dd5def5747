package dev.whittle.engine.testkit;

import dev.whittle.engine.constraint.arithmetic.Maximum;
import dev.whittle.engine.constraint.counting.NValue;
import dev.whittle.engine.constraint.distinct.AllDifferent;
import dev.whittle.engine.constraint.graph.Circuit;
import dev.whittle.engine.constraint.linear.Linear;
import dev.whittle.engine.constraint.logic.Clause;
import dev.whittle.engine.constraint.logic.Parity;
import dev.whittle.engine.constraint.packing.BinPacking;
import dev.whittle.engine.constraint.scheduling.Cumulative;
import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.model.Consistency;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.model.Reification;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Seeded models with the structure that presolve looks for, and with near misses of it. Each hidden variable comes after
 * those that define it, so backtracking in the order of the variables is quick.
 */
public final class StructuredModels {
    private static final List<Function<Flattening, Model>> FAMILIES = List.of(
            StructuredModels::expressions,
            StructuredModels::binaryProgram,
            StructuredModels::schedule,
            StructuredModels::encodings,
            StructuredModels::symmetric,
            StructuredModels::colouring,
            StructuredModels::exclusions);

    private StructuredModels() {}

    /** Most have an objective, and none names a search. */
    public static Model of(long seed) {
        return FAMILIES.get((int) (seed % FAMILIES.size())).apply(new Flattening(new Draw(seed, 0)));
    }

    private static Model expressions(Flattening flat) {
        Draw draw = flat.draw;
        int[] integers = flat.decisions(3, draw.chance(80) ? IntSet.range(0, 3) : IntSet.of(-1, 0, 2, 3));
        int[] bools = {flat.bool(), flat.decisions(1, IntSet.BOOLEAN)[0]};
        long[] shapes = draw.random().longs(4).toArray();
        for (int left = draw.between(1, 3); left > 0; left--) {
            int[] conditions = IntStream.range(0, draw.between(1, 3))
                    .map(i -> flat.condition(new Random(shapes[draw.between(0, 3)]), integers, bools, 2))
                    .toArray();
            flat.builder.add(new Clause(conditions, draw.chance(30) ? new int[] {bools[0]} : Flattening.NONE));
        }
        return flat.finish(
                flat.integer(draw.random(), integers, bools, 2), flat.integer(draw.random(), integers, bools, 2));
    }

    private static Model binaryProgram(Flattening flat) {
        Draw draw = flat.draw;
        int[] chosen = flat.decisions(7, IntSet.BOOLEAN);
        int amount = flat.decisions(1, IntSet.range(0, 4))[0];
        for (int left = draw.between(1, 4); left > 0; left--) {
            int[] some = some(draw, chosen, draw.between(3, 7));
            switch (draw.between(0, 5)) {
                case 0 -> flat.count(some, draw.oneOf(Relation.values()), draw.between(1, 2));
                case 1 ->
                    flat.require(
                            new long[] {1, -draw.between(2, 9)},
                            new int[] {amount, some[0]},
                            Relation.AT_MOST,
                            draw.between(0, 1));
                case 2 ->
                    flat.count(
                            new int[] {some[0], some[1], amount, flat.builder.variable(IntSet.range(0, 6))},
                            Relation.EQUAL,
                            5);
                case 3 ->
                    flat.require(
                            draw.numbers(some.length, -4, 6), some, draw.oneOf(Relation.values()), draw.between(0, 5));
                default ->
                    flat.require(
                            draw.numbers(some.length, 1, 6),
                            some,
                            draw.oneOf(Relation.AT_MOST, Relation.AT_LEAST),
                            draw.between(3, 9));
            }
        }
        return flat.finish(flat.sum(draw.numbers(7, draw.between(-2, 1), 4), chosen, 0), amount);
    }

    private static Model schedule(Flattening flat) {
        Draw draw = flat.draw;
        int[] starts = flat.decisions(4, IntSet.range(0, 5));
        long[] durations = draw.numbers(4, 1, 2);
        int style = draw.between(0, 2);
        for (int pair = 0; pair < 16; pair++) {
            int i = pair / 4;
            int j = pair % 4;
            int[] both = {starts[i], starts[j]};
            long gap = durations[i] + (draw.chance(4) ? draw.between(-2, 1) : 0);
            if (i < j && style == 0) {
                int[] switched = {starts[i], starts[j], flat.bool()};
                flat.require(new long[] {1, -1, 10}, switched, Relation.AT_MOST, 10 - gap);
                flat.require(new long[] {-1, 1, -10}, switched, Relation.AT_MOST, -durations[j]);
            } else if (i < j) {
                Reification reification = Reification.values()[style - 1];
                int before = flat.holds(new long[] {1, -1}, both, Relation.AT_MOST, -gap, reification);
                int after = flat.holds(new long[] {-1, 1}, both, Relation.AT_MOST, -durations[j], reification);
                flat.builder.add(new Clause(new int[] {before, after}, Flattening.NONE));
            }
        }
        int last = flat.builder.variable(IntSet.range(0, 5));
        flat.builder.add(new Maximum(some(draw, starts, draw.between(2, 4)), last));
        return flat.finish(last);
    }

    private static Model encodings(Flattening flat) {
        Draw draw = flat.draw;
        int[] integers = flat.decisions(draw.between(2, 4), IntSet.range(1, 4));
        int[][] takes = new int[integers.length][];
        for (int i = 0; i < integers.length; i++) {
            int integer = integers[i];
            if (draw.chance(20)) {
                takes[i] = IntStream.range(0, 4).map(value -> flat.bool()).toArray();
                flat.count(takes[i], draw.chance(85) ? Relation.EQUAL : Relation.AT_MOST, 1);
                int[] terms = IntStream.concat(IntStream.of(takes[i]), IntStream.of(integer))
                        .toArray();
                flat.require(new long[] {0, 1, draw.chance(85) ? 2 : 1, 3, -1}, terms, Relation.EQUAL, -1);
            } else {
                takes[i] = IntStream.rangeClosed(1, 4)
                        .map(value -> flat.takes(integer, value))
                        .toArray();
            }
        }
        for (int value = 0; value < 4; value++) {
            int column = value;
            int[] takers = Stream.of(takes)
                    .mapToInt(row -> row[column])
                    .filter(taker -> draw.chance(97))
                    .toArray();
            flat.count(takers, Relation.AT_MOST, draw.chance(95) ? 1 : 2);
        }
        if (draw.chance(30)) {
            flat.builder.add(new Clause(some(draw, takes[0], 2), some(draw, takes[0], draw.between(0, 1))));
        }
        return flat.finish(flat.sum(draw.numbers(4, -1, 3), takes[0], 0), flat.sum(draw.numbers(4, 0, 1), takes[1], 0));
    }

    /** The same constraints on each rotation of some blocks of variables, or on each pair of them. */
    private static Model symmetric(Flattening flat) {
        Draw draw = flat.draw;
        int count = draw.between(2, 3);
        int[] integers = flat.decisions(count, IntSet.range(0, 2));
        int[] bools = flat.decisions(2 * count, IntSet.BOOLEAN);
        long shape = draw.random().nextLong();
        boolean allPairs = draw.chance(50);
        IntList costs = new IntList();
        for (int i = 0; i < count; i++) {
            for (int step = 1; step < (allPairs ? count : 2); step++) {
                int j = (i + step) % count;
                int[] someIntegers = {integers[i], integers[j]};
                int[] someBools = {bools[2 * i], bools[2 * i + 1], bools[2 * j], bools[2 * j + 1]};
                Random choices = new Random(draw.chance(93) ? shape : shape + 1);
                int[] either = {flat.condition(choices, someIntegers, someBools, 1), someBools[choices.nextInt(4)]};
                flat.builder.add(new Clause(either, Flattening.NONE));
                flat.require(choices.longs(4, -2, 3).toArray(), someBools, Relation.values()[choices.nextInt(4)], 0);
                costs.add(flat.integer(choices, someIntegers, someBools, 1));
            }
        }
        int[] sizes = IntStream.range(0, count)
                .map(i -> draw.constant(draw.chance(85) ? 1 : 2))
                .toArray();
        switch (draw.between(0, 5)) {
            case 0 -> flat.builder.add(new AllDifferent(integers, Consistency.DEFAULT));
            case 1 -> flat.builder.add(new Cumulative(integers, sizes, sizes, draw.constant(2), Consistency.DEFAULT));
            case 2 -> flat.builder.add(new Circuit(integers, 0, Consistency.DEFAULT));
            case 3 -> flat.builder.add(new Parity(bools, draw.chance(50)));
            default -> flat.count(bools, Relation.EQUAL, count);
        }
        return flat.finish(costs.toArray());
    }

    private static Model colouring(Flattening flat) {
        Draw draw = flat.draw;
        int colours = draw.between(3, 4);
        int[] nodes = flat.decisions(4, IntSet.range(1, colours));
        int density = draw.oneOf(30, 60, 100);
        for (int pair = 0; pair < 16; pair++) {
            if (pair / 4 < pair % 4 && draw.chance(density)) {
                flat.builder.add(
                        Linear.compare(nodes[pair / 4], Relation.NOT_EQUAL, nodes[pair % 4], draw.chance(97) ? 0 : 1));
            }
        }
        if (draw.chance(25)) {
            flat.builder.add(new AllDifferent(
                    new int[] {nodes[0], nodes[3], draw.constant(draw.between(1, 3))}, Consistency.DEFAULT));
        }
        int cost = flat.builder.variable(IntSet.range(0, 8));
        int[] loads = new int[colours];
        int style = draw.between(0, 2);
        for (int colour = 0; colour < colours && style > 0; colour++) {
            long value = colour + 1L;
            int[] members = style == 1
                    ? IntStream.of(nodes).map(node -> flat.takes(node, value)).toArray()
                    : Flattening.NONE;
            loads[colour] = style == 1
                    ? flat.sum(new long[] {1, 2, 2, draw.chance(90) ? 3 : 1}, members, 0)
                    : flat.builder.variable(IntSet.range(0, draw.chance(85) ? 3 : 2));
        }
        if (style == 2) {
            flat.builder.add(new BinPacking(loads, nodes, draw.numbers(4, 1, 2), 1));
        }
        flat.builder.add(
                style == 0
                        ? new NValue(nodes, cost)
                        : new Maximum(some(draw, loads, colours - draw.between(0, 4) / 4), cost));
        return flat.finish(cost);
    }

    private static Model exclusions(Flattening flat) {
        Draw draw = flat.draw;
        int[] chosen = IntStream.concat(
                        IntStream.of(flat.decisions(6, IntSet.BOOLEAN)), IntStream.of(flat.bool(), flat.bool()))
                .toArray();
        int positives = draw.oneOf(0, 10, 50);
        for (int left = draw.between(5, 14); left > 0; left--) {
            int[] some = some(draw, chosen, draw.chance(80) ? 2 : 3);
            int split = draw.chance(positives) ? draw.between(1, some.length) : 0;
            flat.builder.add(new Clause(Arrays.copyOf(some, split), Arrays.copyOfRange(some, split, some.length)));
        }
        int[] some = some(draw, chosen, 3);
        flat.builder.add(new Clause(some, Flattening.NONE));
        flat.count(draw.chance(50) ? some : some(draw, chosen, 3), draw.oneOf(Relation.AT_MOST, Relation.EQUAL), 1);
        return flat.finish(flat.sum(draw.numbers(6, 1, 2), Arrays.copyOf(chosen, 6), 0));
    }

    private static int[] some(Draw draw, int[] variables, int count) {
        List<Integer> shuffled = new ArrayList<>(IntStream.of(variables).boxed().toList());
        Collections.shuffle(shuffled, draw.random());
        return shuffled.stream().limit(count).mapToInt(Integer::intValue).toArray();
    }
}
