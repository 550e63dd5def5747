package dev.whittle.engine.constraint.scheduling;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.engine.domain.Values;
import dev.whittle.engine.testkit.Harness;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SetupDisjunctiveTest {
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void smallMachines(boolean direct) {
        Harness.of(draw -> {
                    int count = draw.between(0, 4);
                    int[] durations = IntStream.generate(
                                    () -> draw.chance(20) ? draw.integer(0, 2) : draw.constant(draw.between(1, 2)))
                            .limit(count)
                            .toArray();
                    int[] presences = IntStream.generate(() -> draw.chance(50) ? draw.bool() : draw.constant(1))
                            .limit(count)
                            .toArray();
                    return new SetupDisjunctive(
                            draw.integers(count, 0, count == 4 ? 4 : 6),
                            durations,
                            presences,
                            draw.numbers(count, 0, 2),
                            draw.numbers(9, 0, direct ? 1 : 2),
                            draw.numbers(direct ? 9 : 0, 0, 4));
                })
                .trials(30)
                .check();
    }

    @Test
    void timesNearTheLimitsOfValues() {
        Harness.of(draw -> {
                    int[] starts = IntStream.generate(() -> draw.among(Values.MIN, 0, Values.MAX - 1, Values.MAX))
                            .limit(3)
                            .toArray();
                    int[] durations = IntStream.generate(() -> draw.among(1, Values.MAX))
                            .limit(3)
                            .toArray();
                    long[] after = {draw.oneOf(0L, 1L, Values.MAX)};
                    long[] next = {draw.oneOf(0L, Values.MAX)};
                    return new SetupDisjunctive(starts, durations, draw.bools(3), new long[3], after, next);
                })
                .trials(20)
                .check();
    }

    /** From type 0 to type 2 takes 9 directly, and nothing by way of type 1. */
    @Test
    void aTaskInBetweenSavesTheDirectSetup() {
        long[] next = {0, 0, 9, 0, 0, 0, 0, 0, 0};
        SetupDisjunctive machine = new SetupDisjunctive(
                new int[] {0, 1, 2}, new int[] {1, 1, 1}, new int[] {1, 3, 1}, new long[] {0, 1, 2}, new long[9], next);
        assertTrue(machine.isSatisfiedBy(new long[] {0, 1, 2, 1}));
        assertFalse(machine.isSatisfiedBy(new long[] {0, 1, 9, 0}));
        assertTrue(machine.isSatisfiedBy(new long[] {0, 1, 10, 0}));
    }
}
