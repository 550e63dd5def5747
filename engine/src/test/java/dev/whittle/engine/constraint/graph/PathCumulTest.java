package dev.whittle.engine.constraint.graph;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.engine.compile.Compiled;
import dev.whittle.engine.compile.ModelCompiler;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Values;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.model.ModelBuilder;
import dev.whittle.engine.testkit.Harness;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PathCumulTest {
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void smallGraphs(boolean exact) {
        Harness.of(draw -> {
                    int nodes = draw.between(1, 4);
                    int tails = draw.between(0, Math.min(3, nodes));
                    int[] successors = IntStream.generate(() -> draw.among(-1, 0, 1, 2, 3))
                            .limit(tails)
                            .toArray();
                    return new PathCumul(
                            successors,
                            draw.integers(nodes, 0, 3),
                            draw.numbers(nodes, -1, 1),
                            draw.numbers(draw.chance(70) ? tails * nodes : 0, 0, 2),
                            exact);
                })
                .trials(40)
                .check();
    }

    @Test
    void cumulsAndTransitsNearTheLimitsOfValues() {
        Harness.of(draw -> {
                    int[] cumuls = IntStream.generate(() -> draw.among(Values.MIN, -1, 0, Values.MAX))
                            .limit(3)
                            .toArray();
                    long[] far = LongStream.generate(
                                    () -> draw.oneOf(Long.MIN_VALUE, Values.MIN, 0L, Values.MAX, Long.MAX_VALUE))
                            .limit(9)
                            .toArray();
                    int[] successors = {draw.among(0, 1, 2), draw.among(0, 1, 2)};
                    return new PathCumul(
                            successors, cumuls, Arrays.copyOf(far, 3), Arrays.copyOfRange(far, 3, 9), draw.chance(50));
                })
                .trials(30)
                .check();
    }

    @Test
    void aPathThatIsTooLongForANodeDoesNotGoOnToIt() {
        ModelBuilder model = new ModelBuilder();
        int last = model.variable(IntSet.range(2, 3));
        int[] times = IntStream.of(100, 100, 9, 10)
                .map(deadline -> model.variable(IntSet.range(0, deadline)))
                .toArray();
        model.add(
                new PathCumul(new int[] {model.constant(1), last}, times, new long[] {5, 5, 5, 5}, new long[0], false));
        Compiled compiled = ModelCompiler.compileUnpropagated(model.build(), new BitSet(), false);
        State state = new State(compiled.network());
        assertTrue(state.propagate());
        assertEquals(3, state.min(compiled.networkVariable(last)));
        assertEquals(0, state.max(compiled.networkVariable(times[0])));
    }
}
