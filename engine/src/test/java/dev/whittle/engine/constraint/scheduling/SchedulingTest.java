package dev.whittle.engine.constraint.scheduling;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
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
import java.util.BitSet;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SchedulingTest {
    @ParameterizedTest
    @EnumSource(names = {"VALUE", "DOMAIN"})
    void cumulativeOfRigidTasks(Consistency consistency) {
        Harness.of(draw -> {
                    int count = draw.between(2, 5);
                    return new Cumulative(
                            draw.integers(count, -1, 4),
                            constants(draw, count, 1, 4),
                            constants(draw, count, 1, 3),
                            draw.constant(draw.between(2, 5)),
                            consistency);
                })
                .trials(100)
                .check();
    }

    @Test
    void cumulativeWithEverythingOpen() {
        Harness.of(draw -> {
                    int count = draw.between(0, 3);
                    return new Cumulative(
                            draw.integers(count, 0, 3),
                            someOpen(draw, count, -1, 3),
                            someOpen(draw, count, -1, 3),
                            draw.integer(-1, 4),
                            Consistency.DEFAULT);
                })
                .trials(80)
                .check();
    }

    @Test
    void cumulativeOfOptionalTasks() {
        Harness.of(draw -> {
                    int demand = draw.between(1, 2);
                    return new Cumulative(
                            draw.integers(4, 0, 3),
                            constants(draw, 4, 1, 3),
                            IntStream.range(0, 4)
                                    .map(task -> draw.among(0, demand))
                                    .toArray(),
                            draw.constant(draw.between(1, 4)),
                            Consistency.DEFAULT);
                })
                .trials(20)
                .check();
    }

    @Test
    void cumulativeWithExtremeValues() {
        long max = Values.MAX;
        Harness.of(draw -> new Cumulative(
                        IntStream.range(0, 3)
                                .map(task -> draw.among(-max, -1, 1L << 40, max))
                                .toArray(),
                        IntStream.range(0, 3)
                                .map(task -> draw.among(1L << 41, max))
                                .toArray(),
                        IntStream.range(0, 3).map(task -> draw.among(1, max)).toArray(),
                        draw.among(2, max),
                        Consistency.DOMAIN))
                .trials(20)
                .check();
    }

    @Test
    void disjunctiveOfRigidTasks() {
        Harness.of(draw -> {
                    long[] durations = draw.numbers(draw.between(3, 5), 1, 4);
                    int[] starts =
                            crowded(draw, durations, LongStream.of(durations).sum());
                    return new Disjunctive(starts, constants(draw, durations), true, Consistency.DOMAIN);
                })
                .trials(80)
                .check();
    }

    @Test
    void cumulativeOfCrowdedTasks() {
        Harness.of(draw -> {
                    long[] durations = draw.numbers(6, 1, 3);
                    long[] demands = draw.numbers(6, 1, 2);
                    long capacity = draw.between(2, 4);
                    long energy = IntStream.range(0, 6)
                            .mapToLong(task -> durations[task] * demands[task])
                            .sum();
                    return new Cumulative(
                            crowded(draw, durations, energy / capacity),
                            constants(draw, durations),
                            constants(draw, demands),
                            draw.constant(capacity),
                            Consistency.DOMAIN);
                })
                .trials(80)
                .check();
    }

    @Test
    void disjunctiveWithOpenAndZeroDurations() {
        Harness.of(draw -> {
                    int count = draw.between(0, 4);
                    return new Disjunctive(
                            draw.integers(count, 0, 4),
                            someOpen(draw, count, -1, 3),
                            draw.chance(50),
                            draw.oneOf(Consistency.values()));
                })
                .trials(100)
                .check();
    }

    @Test
    void edgeFindingMovesATaskPastASet() {
        long[][] tasks = {{0, 30, 4}, {1, 7, 3}, {1, 7, 3}, {1, 8, 2}};
        assertEquals(0, firstEst(Consistency.VALUE, 1, tasks));
        assertEquals(9, firstEst(Consistency.BOUNDS, 1, tasks));
    }

    @Test
    void notFirstMovesATaskPastTheEarliestEnd() {
        long[][] tasks = {{2, 30, 4}, {0, 8, 3}, {0, 8, 3}};
        assertEquals(2, firstEst(Consistency.BOUNDS, 1, tasks));
        assertEquals(3, firstEst(Consistency.DOMAIN, 1, tasks));
    }

    @Test
    void energyDelaysATaskThatTheTimeTableLetsIn() {
        long[][] tasks = {{0, 30, 3}, {0, 2, 2}, {0, 2, 2}, {0, 2, 2}, {0, 2, 2}};
        assertEquals(0, firstEst(Consistency.BOUNDS, 2, tasks));
        assertEquals(4, firstEst(Consistency.DOMAIN, 2, tasks));
    }

    @Test
    void costDoesNotGrowWithTheHorizon() {
        long far = 1L << 50;
        assertEquals(far, firstEst(Consistency.DEFAULT, 2, new long[][] {{0, 2 * far, 1}, {0, 0, far}, {0, 0, far}}));
    }

    @Test
    void rejectsArraysOfUnequalLength() {
        int[] one = {0};
        assertThrows(
                IllegalArgumentException.class, () -> new Cumulative(one, one, new int[0], 0, Consistency.DEFAULT));
        assertThrows(IllegalArgumentException.class, () -> new Disjunctive(one, new int[0], true, Consistency.DEFAULT));
    }

    /** The first task's est after propagation, for tasks of unit demand given by est, lst and duration. */
    private static long firstEst(Consistency consistency, long capacity, long[][] tasks) {
        ModelBuilder model = new ModelBuilder();
        int[] starts = Stream.of(tasks)
                .mapToInt(task -> model.variable(IntSet.range(task[0], task[1])))
                .toArray();
        int[] durations =
                Stream.of(tasks).mapToInt(task -> model.constant(task[2])).toArray();
        int[] demands = Stream.of(tasks).mapToInt(task -> model.constant(1)).toArray();
        model.add(new Cumulative(starts, durations, demands, model.constant(capacity), consistency));
        Compiled compiled = ModelCompiler.compileUnpropagated(model.build(), new BitSet(), false);
        State state = new State(compiled.network());
        assertTrue(state.propagate());
        return state.min(compiled.networkVariable(starts[0]));
    }

    private static int[] constants(Draw draw, int count, int min, int max) {
        return constants(draw, draw.numbers(count, min, max));
    }

    private static int[] constants(Draw draw, long[] values) {
        return LongStream.of(values).mapToInt(draw::constant).toArray();
    }

    /** Starts with wide windows, in a horizon that barely holds the work, so that the rules on sets of tasks apply. */
    private static int[] crowded(Draw draw, long[] durations, long work) {
        long horizon = work + draw.between(0, 2);
        return LongStream.of(durations)
                .mapToInt(duration -> {
                    long est = draw.chance(60) ? 0 : draw.between(1, 3);
                    long lst = horizon - duration - (draw.chance(60) ? 0 : draw.between(1, 3));
                    return draw.exactly(IntSet.range(est, Math.max(est, lst)));
                })
                .toArray();
    }

    private static int[] someOpen(Draw draw, int count, int min, int max) {
        return IntStream.range(0, count)
                .map(task -> draw.chance(50) ? draw.integer(min, max) : draw.constant(draw.between(0, max)))
                .toArray();
    }
}
