package dev.whittle.engine.constraint.element;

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
import dev.whittle.engine.testkit.Harness;
import java.util.BitSet;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ElementTest {
    private static final long[] SPARSE = {Values.MIN, -70_000, -1, 0, 63, 64, 200, 50_000, Values.MAX};

    @Test
    void constants() {
        Harness.of(draw -> new ConstantElement(
                        draw.numbers(draw.between(0, 8), -2, 4),
                        draw.between(-2, 1),
                        draw.integer(-2, 7),
                        draw.integer(-2, 4)))
                .claims(Harness.Strength.DOMAIN)
                .check();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 9, 110})
    void longTablesOfConstants(int most) {
        Harness.of(draw ->
                        new ConstantElement(draw.numbers(140, 0, most), 3, draw.integer(0, 145), draw.integer(0, most)))
                .claims(Harness.Strength.DOMAIN)
                .trials(20)
                .check();
    }

    @Test
    void tableTooLargeToEnumerate() {
        long[] entries =
                LongStream.range(0, 20_000).map(i -> i % 1000 * 1_000_003).toArray();
        ModelBuilder builder = new ModelBuilder();
        int index = builder.variable(IntSet.ALL);
        int result = builder.variable(IntSet.ALL);
        builder.add(new ConstantElement(entries, 0, index, result));
        builder.output(index, result);
        Compiled compiled = ModelCompiler.compileUnpropagated(builder.build(), new BitSet(), false);
        State state = new State(compiled.network());
        assertTrue(state.setMax(compiled.networkVariable(result), 3_000_009));
        assertTrue(state.setMin(compiled.networkVariable(index), 18_000));
        assertTrue(state.remove(compiled.networkVariable(result), 1_000_003));
        assertTrue(state.remove(compiled.networkVariable(index), 18_002));
        assertTrue(state.remove(compiled.networkVariable(index), 19_002));
        assertTrue(state.propagate());
        assertEquals(IntSet.of(18_000, 18_003, 19_000, 19_003), state.domain(compiled.networkVariable(index)));
        assertEquals(IntSet.of(0, 3_000_009), state.domain(compiled.networkVariable(result)));
    }

    @Test
    void constantsFarApart() {
        Harness.of(draw -> {
                    long[] entries = LongStream.of(draw.numbers(10, 0, SPARSE.length - 1))
                            .map(at -> SPARSE[(int) at])
                            .toArray();
                    long first = draw.oneOf(Values.MIN, Values.MAX - 9);
                    return new ConstantElement(entries, first, draw.integer(first, first + 9), draw.among(SPARSE));
                })
                .claims(Harness.Strength.DOMAIN)
                .check();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void variables(int most) {
        Harness.of(draw -> new Element(
                        draw.integers(draw.between(0, 4), 0, most),
                        draw.between(-1, 1),
                        draw.integer(-1, 4),
                        draw.integer(0, most),
                        Consistency.DEFAULT))
                .claims(Harness.Strength.DOMAIN)
                .trials(300)
                .check();
    }

    @Test
    void variablesOnBounds() {
        Harness.of(draw -> new Element(
                        draw.integers(3, 0, 4), 1, draw.integer(0, 4), draw.integer(0, 5), Consistency.BOUNDS))
                .claims(Harness.Strength.BOUNDS)
                .check();
    }

    @Test
    void variablesFarApart() {
        Harness.of(draw -> new Element(
                        new int[] {draw.among(SPARSE), draw.among(SPARSE), draw.among(-1, 64, 50_000)},
                        0,
                        draw.integer(0, 2),
                        draw.among(SPARSE),
                        Consistency.DOMAIN))
                .claims(Harness.Strength.DOMAIN)
                .trials(100)
                .check();
    }

    @Test
    void longArrayOfVariables() {
        Harness.of(draw -> {
                    int[] few = {draw.integer(0, 2), draw.integer(1, 3), draw.constant(2)};
                    int[] entries = IntStream.range(0, 70)
                            .map(i -> few[draw.between(0, 2)])
                            .toArray();
                    return new Element(entries, 1, draw.integer(1, 70), draw.integer(0, 3), Consistency.DEFAULT);
                })
                .trials(20)
                .check();
    }

    @Test
    void firstIndexMustBeAValue() {
        assertThrows(IllegalArgumentException.class, () -> new ConstantElement(new long[1], Long.MIN_VALUE, 0, 1));
    }
}
