package dev.whittle.engine.constraint.scheduling;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.engine.compile.Compiled;
import dev.whittle.engine.compile.ModelCompiler;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Values;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.model.Consistency;
import dev.whittle.engine.model.ModelBuilder;
import dev.whittle.engine.testkit.Draw;
import dev.whittle.engine.testkit.Harness;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OptionalTasksTest {
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void disjunctive(boolean strict) {
        Harness.of(draw -> {
                    int count = draw.between(0, 4);
                    return new OptionalDisjunctive(
                            draw.integers(count, 0, 4),
                            sizes(draw, count, 0, 3),
                            draw.bools(count),
                            strict,
                            draw.oneOf(Consistency.values()));
                })
                .trials(30)
                .check();
    }

    @Test
    void ordinaryMachines() {
        Harness.of(draw -> {
                    int count = draw.between(0, 3);
                    return machines(
                            draw, draw.integers(count, 0, 3), sizes(draw, count, 0, 2), sizes(draw, 2, 1, 3), true);
                })
                .trials(30)
                .check();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void demandsOfEitherSign(boolean upper) {
        Harness.of(draw -> {
                    int count = draw.between(1, 4);
                    int[] bounds = sizes(draw, draw.between(1, 2), -2, 2);
                    return machines(draw, draw.integers(count, 0, 3), sizes(draw, count, -2, 2), bounds, upper);
                })
                .trials(30)
                .check();
    }

    @Test
    void timesAndDemandsNearTheLimitsOfValues() {
        Harness.of(draw -> {
                    int[] starts = IntStream.generate(() -> draw.among(Values.MIN, Values.MAX - 1, Values.MAX))
                            .limit(3)
                            .toArray();
                    int[] amounts = IntStream.generate(() -> draw.among(Values.MIN, 1, Values.MAX))
                            .limit(4)
                            .toArray();
                    return machines(draw, starts, Arrays.copyOf(amounts, 3), new int[] {amounts[3]}, draw.chance(50));
                })
                .trials(20)
                .check();
    }

    /** No task has a compulsory part, so the time table sees nothing. */
    @Test
    void aTaskThatWouldOverloadIsAbsent() {
        ModelBuilder model = new ModelBuilder();
        int[] starts = IntStream.generate(() -> model.variable(IntSet.range(0, 5)))
                .limit(3)
                .toArray();
        int three = model.constant(3);
        int[] presences = {model.constant(1), model.constant(1), model.variable(IntSet.BOOLEAN)};
        model.add(new OptionalDisjunctive(
                starts, new int[] {three, three, three}, presences, false, Consistency.DEFAULT));
        Compiled compiled = ModelCompiler.compileUnpropagated(model.build(), new BitSet(), false);
        State state = new State(compiled.network());
        assertTrue(state.propagate());
        assertEquals(0, state.max(compiled.networkVariable(presences[2])));
    }

    private static Cumulatives machines(Draw draw, int[] starts, int[] demands, int[] bounds, boolean upper) {
        int[] presences = IntStream.generate(() -> draw.chance(25) ? draw.bool() : draw.constant(1))
                .limit(starts.length)
                .toArray();
        int[] machines = draw.integers(starts.length, 1, bounds.length + (draw.chance(10) ? 1 : 0));
        return new Cumulatives(
                starts,
                sizes(draw, starts.length, 0, 3),
                demands,
                machines,
                presences,
                1,
                bounds,
                upper,
                draw.oneOf(Consistency.values()));
    }

    private static int[] sizes(Draw draw, int count, int min, int max) {
        return IntStream.generate(
                        () -> draw.chance(25) ? draw.integer(min, max) : draw.constant(draw.between(min, max)))
                .limit(count)
                .toArray();
    }
}
