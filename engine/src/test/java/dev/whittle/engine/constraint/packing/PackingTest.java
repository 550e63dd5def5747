package dev.whittle.engine.constraint.packing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.engine.compile.Compiled;
import dev.whittle.engine.compile.ModelCompiler;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Values;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.model.ModelBuilder;
import dev.whittle.engine.testkit.Draw;
import dev.whittle.engine.testkit.Harness;
import java.math.BigInteger;
import java.util.BitSet;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class PackingTest {
    @Test
    void diffnOfRigidBoxes() {
        Harness.of(draw -> {
                    int count = draw.between(0, 3);
                    return new Diffn(
                            draw.integers(count, -1, 1),
                            draw.integers(count, 0, 2),
                            LongStream.of(draw.numbers(count, 0, 3))
                                    .mapToInt(draw::constant)
                                    .toArray(),
                            LongStream.of(draw.numbers(count, 1, 2))
                                    .mapToInt(draw::constant)
                                    .toArray(),
                            draw.chance(50));
                })
                .trials(100)
                .check();
    }

    @Test
    void diffnWithOpenSizes() {
        Harness.of(draw -> new Diffn(
                        draw.integers(2, 0, 2),
                        draw.integers(2, 0, 1),
                        new int[] {draw.integer(-1, 2), draw.constant(draw.between(1, 3))},
                        new int[] {draw.constant(draw.between(1, 2)), draw.integer(0, 2)},
                        draw.chance(50)))
                .trials(150)
                .check();
    }

    @Test
    void diffnWithExtremeValues() {
        Harness.of(draw -> new Diffn(extremes(draw), extremes(draw), extremes(draw), extremes(draw), draw.chance(50)))
                .trials(20)
                .check();
    }

    @Test
    void binPacking() {
        Harness.of(draw -> {
                    int bins = draw.between(0, 3);
                    int items = draw.between(0, 5);
                    int first = draw.between(-1, 1);
                    return new BinPacking(
                            draw.integers(bins, -1, 9),
                            draw.integers(items, first, first + bins - (bins > 0 && draw.chance(80) ? 1 : 0)),
                            draw.numbers(items, 0, 5),
                            first);
                })
                .trials(400)
                .check();
    }

    @Test
    void binPackingOfHeavyItems() {
        long unit = 10_000_019;
        Harness.of(draw -> {
                    long[] weights = LongStream.of(draw.numbers(3, 1, 4))
                            .map(weight -> weight * unit + draw.between(0, 1))
                            .toArray();
                    long total = LongStream.of(weights).sum();
                    int[] loads = IntStream.generate(() ->
                                    draw.among(0, weights[0], weights[1] + 1, total - weights[0], total - 1, total))
                            .limit(2)
                            .toArray();
                    return new BinPacking(loads, draw.integers(3, 1, 2), weights, 1);
                })
                .trials(60)
                .check();
    }

    @Test
    void aLoadOfHeavyItemsIsRoundedToASumOfThem() {
        ModelBuilder model = new ModelBuilder();
        int[] loads = {model.variable(IntSet.range(70_000_001, 200_000_000)), model.variable(IntSet.range(0, 1L << 40))
        };
        int[] bins = IntStream.generate(() -> model.variable(IntSet.range(0, 1)))
                .limit(5)
                .toArray();
        model.add(
                new BinPacking(loads, bins, new long[] {53_000_000, 41_000_000, 29_000_000, 23_000_000, 7_000_000}, 0));
        BitSet kept = new BitSet();
        kept.set(loads[0]);
        Compiled compiled = ModelCompiler.compileUnpropagated(model.build(), kept, false);
        State state = new State(compiled.network());
        assertTrue(state.propagate());
        assertEquals(71_000_000, state.min(compiled.networkVariable(loads[0])));
    }

    @Test
    void binPackingOfWeightsWhoseSumWraps() {
        long max = Values.MAX;
        Harness.of(draw -> new BinPacking(
                        IntStream.range(0, 3)
                                .map(bin -> draw.among(0, max - 1, max))
                                .toArray(),
                        draw.integers(4, 1, 3),
                        new long[] {max, max - 1, max, draw.between(0, 1)},
                        1))
                .trials(40)
                .check();
    }

    @Test
    void fourLargeItemsDoNotFitThreeBins() {
        ModelBuilder model = new ModelBuilder();
        int[] loads = IntStream.range(0, 3)
                .map(bin -> model.variable(IntSet.range(0, 10)))
                .toArray();
        int[] bins = IntStream.range(0, 4)
                .map(item -> model.variable(IntSet.range(0, 2)))
                .toArray();
        model.add(new BinPacking(loads, bins, new long[] {6, 6, 6, 6}, 0));
        assertFalse(new State(ModelCompiler.compileUnpropagated(model.build(), new BitSet(), false)
                        .network())
                .propagate());
    }

    @Test
    void gapsBetweenSubsetSumsAreReal() {
        int gaps = 0;
        for (int seed = 0; seed < 20_000; seed++) {
            Draw draw = new Draw(seed, 0);
            long[] weights = LongStream.of(draw.numbers(draw.between(1, 8), -draw.between(1, 30), -1))
                    .sorted()
                    .map(weight -> -weight)
                    .toArray();
            SubsetSums sums = new SubsetSums(weights.length);
            LongStream.of(weights).forEach(sums::add);
            int leftOut = draw.chance(50) ? SubsetSums.NONE : draw.between(0, weights.length - 1);
            int least = draw.between(-1, (int) sums.total());
            int most = least + draw.between(0, 3);
            if (sums.misses(least, most, leftOut)) {
                gaps++;
                BigInteger reachable = BigInteger.ONE;
                for (int item = 0; item < weights.length; item++) {
                    reachable = reachable.or(reachable.shiftLeft(item == leftOut ? 0 : (int) weights[item]));
                }
                int below = (int) sums.below();
                assertTrue(below < least && most < sums.above(), "seed " + seed);
                assertEquals(
                        sums.above(),
                        below + 1 + reachable.shiftRight(below + 1).getLowestSetBit(),
                        "seed " + seed);
            }
        }
        assertTrue(gaps > 1000);
    }

    @Test
    void rejectsArgumentsThatDoNotFit() {
        int[] one = {0};
        assertThrows(IllegalArgumentException.class, () -> new Diffn(one, one, one, new int[0], true));
        assertThrows(IllegalArgumentException.class, () -> new BinPacking(one, one, new long[0], 1));
        assertThrows(IllegalArgumentException.class, () -> new BinPacking(one, one, new long[] {-1}, 1));
    }

    private static int[] extremes(Draw draw) {
        return new int[] {draw.among(Values.MIN, Values.MAX), draw.among(Values.MIN, Values.MAX)};
    }
}
