package dev.whittle.engine.constraint.linear;

import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.domain.Values;
import dev.whittle.engine.model.Consistency;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Reification;
import dev.whittle.engine.testkit.Draw;
import dev.whittle.engine.testkit.Harness;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class LinearTest {
    @ParameterizedTest
    @EnumSource(Relation.class)
    void comparison(Relation relation) {
        Harness.of(draw -> Linear.compare(draw.integer(-3, 4), relation, draw.integer(-2, 3), draw.between(-2, 2)))
                .claims(Harness.Strength.DOMAIN)
                .check();
    }

    @ParameterizedTest
    @EnumSource(Relation.class)
    void reifiedComparison(Relation relation) {
        Harness.of(draw -> ReifiedLinear.compare(
                        draw.integer(-3, 4),
                        relation,
                        draw.integer(-1, 3),
                        draw.between(-2, 2),
                        draw.bool(),
                        draw.oneOf(Reification.values())))
                .claims(Harness.Strength.DOMAIN)
                .trials(400)
                .check();
    }

    @ParameterizedTest
    @EnumSource(Relation.class)
    void shortSums(Relation relation) {
        Harness.of(draw -> sum(draw, draw.integers(draw.between(0, 4), -2, 3), relation))
                .trials(300)
                .check();
    }

    @ParameterizedTest
    @EnumSource(Relation.class)
    void longSums(Relation relation) {
        Harness.of(draw -> sum(draw, draw.integers(9, 0, draw.between(1, 2)), relation))
                .trials(50)
                .check();
    }

    @Test
    void wideTermsWithACommonFactor() {
        Harness.of(draw -> {
                    int[] variables = {
                        draw.among(-20_000, 1, 2, 20_000), draw.among(-20_000, 0, 1, 20_000), draw.integer(0, 3)
                    };
                    long[] coefficients = {6, draw.oneOf(-4, 6, -6), draw.between(-1, 2)};
                    long constant = draw.between(-2, 8);
                    return draw.chance(50)
                            ? new Linear(coefficients, variables, Relation.EQUAL, constant, Consistency.DEFAULT)
                            : new ReifiedLinear(
                                    coefficients,
                                    variables,
                                    draw.oneOf(Relation.values()),
                                    constant,
                                    draw.bool(),
                                    draw.oneOf(Reification.values()));
                })
                .trials(60)
                .check();
    }

    @Test
    void unitEqualityIsBoundsConsistent() {
        Harness.of(draw -> new Linear(
                        new long[] {draw.oneOf(1, -1), draw.oneOf(1, -1), draw.oneOf(1, -1)},
                        draw.integers(3, -2, 4),
                        Relation.EQUAL,
                        draw.between(-2, 2),
                        Consistency.DEFAULT))
                .claims(Harness.Strength.BOUNDS)
                .check();
    }

    @Test
    void offsetOfWideVariables() {
        Harness.of(draw -> Linear.compare(
                        draw.among(-500, 0, 1, 2, 5, 700),
                        Relation.EQUAL,
                        draw.among(-501, -1, 0, 2, 4, 699),
                        draw.between(0, 1)))
                .check();
    }

    @Test
    void equalityIsDomainConsistentOnRequest() {
        Harness.of(draw -> new Linear(
                        draw.numbers(3, -3, 3),
                        draw.integers(3, -2, 4),
                        Relation.EQUAL,
                        draw.between(-2, 2),
                        Consistency.DOMAIN))
                .claims(Harness.Strength.DOMAIN)
                .check();
    }

    @ParameterizedTest
    @EnumSource(Relation.class)
    void numbersAtTheLimitsNeverWrap(Relation relation) {
        Harness.of(draw -> {
                    int size = draw.between(1, 3);
                    long[] coefficients =
                            LongStream.generate(() -> extreme(draw)).limit(size).toArray();
                    int[] variables = IntStream.generate(() -> draw.among(Values.MIN, -1, 0, 1, 300, Values.MAX))
                            .limit(size)
                            .toArray();
                    return new ReifiedLinear(
                            coefficients, variables, relation, extreme(draw), draw.bool(), Reification.EQUIVALENT);
                })
                .check();
    }

    private static long extreme(Draw draw) {
        return draw.oneOf(Long.MIN_VALUE, Values.MIN, -1L, -1L, 0L, 1L, 1L, Values.MAX, Long.MAX_VALUE);
    }

    private static Constraint sum(Draw draw, int[] variables, Relation relation) {
        long[] coefficients = draw.numbers(variables.length, -3, 3);
        long constant = draw.between(-4, 4);
        return draw.chance(50)
                ? new Linear(coefficients, variables, relation, constant, Consistency.DEFAULT)
                : new ReifiedLinear(
                        coefficients, variables, relation, constant, draw.bool(), draw.oneOf(Reification.values()));
    }
}
