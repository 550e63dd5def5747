package dev.whittle.engine.constraint.counting;

import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.domain.Values;
import dev.whittle.engine.model.Consistency;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Poster;
import dev.whittle.engine.testkit.Harness;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CountingTest {
    private static final long[] FAR_APART = {Values.MIN, 0, 1, 64, Values.MAX};

    @Test
    void count() {
        Harness.of(draw -> new Count(
                        draw.integers(draw.between(0, 4), 0, 2),
                        draw.chance(50) ? draw.constant(1) : draw.integer(0, 3),
                        draw.oneOf(Relation.values()),
                        draw.integer(-1, 4),
                        draw.between(-1, 1)))
                .check();
    }

    @Test
    void countOfConstant() {
        Harness.of(draw -> Count.exactly(draw.integers(4, 0, 2), draw.constant(1), draw.integer(0, 5)))
                .claims(Harness.Strength.DOMAIN)
                .trials(60)
                .check();
    }

    @Test
    void countOfValueWithLargeDomain() {
        Harness.of(draw -> Count.exactly(draw.integers(2, 0, 2), draw.exactly(IntSet.range(0, 70)), draw.integer(0, 2)))
                .trials(10)
                .check();
    }

    @Test
    void among() {
        Harness.of(draw -> new Among(draw.integers(draw.between(0, 4), -1, 2), draw.set(-2, 3), draw.integer(-1, 4)))
                .claims(Harness.Strength.DOMAIN)
                .trials(100)
                .check();
    }

    @Test
    void nvalue() {
        Harness.of(draw -> new NValue(draw.integers(draw.between(0, 5), 0, 3), draw.integer(0, 5)))
                .trials(150)
                .check();
    }

    @Test
    void nvalueOfValuesFarApart() {
        Harness.of(draw -> {
                    int[] variables = {
                        draw.exactly(IntSet.range(0, 300)), draw.among(0, 7, 900), draw.among(7, 300, 900)
                    };
                    return new NValue(variables, draw.integer(1, 3));
                })
                .trials(8)
                .check();
    }

    @Test
    void nvalueOfWideDomains() {
        Harness.of(draw -> new Wide(new NValue(draw.integers(draw.between(1, 4), 0, 3), draw.integer(0, 4))))
                .trials(100)
                .check();
    }

    @ParameterizedTest
    @EnumSource(names = {"VALUE", "DEFAULT"})
    void globalCardinality(Consistency consistency) {
        Harness.of(draw -> {
                    int size = draw.between(0, 3);
                    return new GlobalCardinality(
                            draw.integers(draw.between(0, 4), 0, 2),
                            draw.numbers(size, 0, 3),
                            draw.integers(size, draw.between(-1, 0), 3),
                            draw.chance(30),
                            consistency);
                })
                .trials(150)
                .check();
    }

    @Test
    void boundedCardinalityWithRepeatsAndOddBounds() {
        Harness.of(draw -> {
                    int size = draw.between(0, 4);
                    return new BoundedCardinality(
                            draw.integers(draw.between(0, 4), 0, 2),
                            draw.numbers(size, 0, 3),
                            draw.numbers(size, -1, 1),
                            draw.numbers(size, draw.between(-1, 1), 4),
                            draw.chance(50),
                            Consistency.DEFAULT);
                })
                .trials(100)
                .check();
    }

    @Test
    void flowIsDomainConsistentForFixedCounts() {
        Harness.of(draw -> {
                    long[] counts = draw.numbers(3, 0, 2);
                    return new BoundedCardinality(
                            draw.integers(6, 0, 3), new long[] {0, 1, 3}, counts, counts, false, Consistency.DOMAIN);
                })
                .claims(Harness.Strength.DOMAIN)
                .trials(100)
                .check();
    }

    @Test
    void valuesFarApart() {
        Harness.of(draw -> {
                    int[] variables = IntStream.generate(() -> draw.among(FAR_APART))
                            .limit(3)
                            .toArray();
                    long[] cover = {Values.MAX, 0, draw.oneOf(64L, Long.MAX_VALUE)};
                    int[] counts = draw.integers(3, 0, 2);
                    return draw.<Constraint>oneOf(
                            new GlobalCardinality(variables, cover, counts, draw.chance(30), Consistency.DEFAULT),
                            new Among(variables, IntSet.of(cover), counts[0]),
                            new NValue(variables, counts[0]));
                })
                .trials(45)
                .check();
    }

    /** Posts the propagator for wide domains on domains that are small enough to enumerate. */
    private record Wide(NValue meaning) implements Constraint {
        @Override
        public boolean isSatisfiedBy(long[] values) {
            return meaning.isSatisfiedBy(values);
        }

        @Override
        public void post(Poster poster) {
            poster.add(new WideNValueBounds(
                    poster, poster.variables(meaning.variables()), poster.variable(meaning.count())));
            poster.add(new DisjointRanges(
                    poster, poster.variables(meaning.variables()), poster.variable(meaning.count())));
        }
    }
}
