package dev.whittle.engine.constraint.distinct;

import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Values;
import dev.whittle.engine.model.Consistency;
import dev.whittle.engine.testkit.Harness;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DistinctTest {
    private static final long[] FAR_APART = {Values.MIN, Values.MIN + 1, 0, 1, 70_000, Values.MAX - 1, Values.MAX};

    @ParameterizedTest
    @CsvSource({"VALUE, NONE", "DEFAULT, NONE", "BOUNDS, BOUNDS", "DOMAIN, DOMAIN"})
    void allDifferent(Consistency consistency, Harness.Strength strength) {
        Harness.of(draw -> new AllDifferent(draw.integers(draw.between(0, 5), -1, draw.between(1, 4)), consistency))
                .claims(strength)
                .trials(100)
                .check();
    }

    @ParameterizedTest
    @CsvSource({"BOUNDS, NONE", "DOMAIN, DOMAIN"})
    void allDifferentFarApart(Consistency consistency, Harness.Strength strength) {
        Harness.of(draw -> new AllDifferent(
                        IntStream.generate(() -> draw.among(FAR_APART)).limit(4).toArray(), consistency))
                .claims(strength)
                .trials(30)
                .check();
    }

    @ParameterizedTest
    @ValueSource(ints = {-70_000, 0})
    void hallIntervalsAcrossWords(int outlier) {
        Harness.of(draw -> {
                    int[] variables = draw.integers(6, 62, 66);
                    variables[0] = draw.constant(outlier);
                    return new AllDifferent(variables, Consistency.BOUNDS);
                })
                .claims(Harness.Strength.BOUNDS)
                .trials(30)
                .check();
    }

    @ParameterizedTest
    @CsvSource({"VALUE, NONE", "DOMAIN, DOMAIN"})
    void allDifferentExcept(Consistency consistency, Harness.Strength strength) {
        Harness.of(draw -> new AllDifferentExcept(
                        draw.integers(draw.between(0, 5), -1, 2),
                        draw.chance(50) ? IntSet.of(0) : draw.set(-2, 3),
                        consistency))
                .claims(strength)
                .trials(100)
                .check();
    }

    @ParameterizedTest
    @CsvSource({"DEFAULT, NONE", "BOUNDS, NONE", "DOMAIN, DOMAIN"})
    void inverse(Consistency consistency, Harness.Strength strength) {
        Harness.of(draw -> {
                    int size = draw.between(0, 4);
                    int offset = draw.between(-1, 1);
                    int otherOffset = draw.between(-1, 1);
                    return new Inverse(
                            draw.integers(size, otherOffset - draw.between(0, 1), otherOffset + Math.max(0, size - 1)),
                            offset,
                            draw.integers(draw.chance(95) ? size : 2, offset, offset + Math.max(0, size - 1)),
                            otherOffset,
                            consistency);
                })
                .claims(strength)
                .trials(100)
                .check();
    }

    @Test
    void involution() {
        Harness.of(draw -> {
                    int[] variables = draw.integers(5, 1, 5);
                    return new Inverse(variables, 1, variables, 1, draw.oneOf(Consistency.values()));
                })
                .trials(30)
                .check();
    }
}
