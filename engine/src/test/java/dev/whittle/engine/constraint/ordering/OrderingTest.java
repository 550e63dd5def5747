package dev.whittle.engine.constraint.ordering;

import dev.whittle.engine.domain.Values;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.testkit.Harness;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OrderingTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void lex(int most) {
        Harness.of(draw -> new Lex(
                        draw.integers(draw.between(0, 6 - most), 0, most),
                        draw.integers(draw.between(0, 6 - most), 0, most),
                        draw.chance(50)))
                .claims(Harness.Strength.DOMAIN)
                .trials(300)
                .check();
    }

    @Test
    void increasing() {
        Harness.of(draw -> new Increasing(draw.integers(draw.between(0, 4), -1, 4), draw.chance(50)))
                .claims(Harness.Strength.DOMAIN)
                .trials(100)
                .check();
    }

    @Test
    void valuePrecedeChain() {
        Harness.of(draw -> new ValuePrecedeChain(
                        draw.chance(70)
                                ? draw.oneOf(new long[] {2, 0, 3}, new long[] {3, 1, 0, 2}, new long[] {0, 1, 2})
                                : draw.numbers(draw.between(0, 4), 0, 4),
                        draw.integers(draw.between(0, 6), 0, 3)))
                .claims(Harness.Strength.DOMAIN)
                .trials(300)
                .check();
    }

    @Test
    void seqPrecedeChain() {
        Harness.of(draw -> new SeqPrecedeChain(draw.integers(draw.between(0, 6), draw.between(-1, 1), 4)))
                .claims(Harness.Strength.DOMAIN)
                .check();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void argMinimumAndMaximum(int most) {
        Harness.of(draw -> {
                    int[] arguments = draw.integers(draw.between(0, 4), 0, most);
                    int first = draw.between(-1, 1);
                    int index = draw.integer(-1, 3);
                    return draw.chance(50)
                            ? new ArgMaximum(arguments, first, index)
                            : new ArgMinimum(arguments, first, index);
                })
                .claims(Harness.Strength.DOMAIN)
                .check();
    }

    @Test
    void nothingWrapsAtTheEndsOfTheRange() {
        long[] ends = {Values.MIN, Values.MIN + 1, Values.MAX - 1, Values.MAX};
        Harness.of(draw -> {
                    int[] xs = {draw.among(ends), draw.among(ends)};
                    int[] ys = {draw.among(ends), draw.among(ends)};
                    return draw.<Constraint>oneOf(
                            new Lex(xs, ys, true),
                            new Increasing(xs, true),
                            new ArgMinimum(xs, Values.MAX - 1, ys[0]),
                            new ValuePrecedeChain(new long[] {Values.MAX - 1, Values.MAX, Long.MAX_VALUE}, xs));
                })
                .trials(100)
                .check();
    }
}
