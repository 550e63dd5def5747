package dev.whittle.engine.constraint.element;

import dev.whittle.engine.domain.Values;
import dev.whittle.engine.model.Consistency;
import dev.whittle.engine.testkit.Draw;
import dev.whittle.engine.testkit.Harness;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class MatrixElementTest {
    @ParameterizedTest
    @EnumSource(Consistency.class)
    void ofVariablesAndConstants(Consistency consistency) {
        Harness.of(draw -> lookup(draw, consistency, draw.between(0, 40), 0, 1, 2, 3))
                .claims(consistency == Consistency.BOUNDS ? Harness.Strength.NONE : Harness.Strength.DOMAIN)
                .trials(100)
                .check();
    }

    @Test
    void ofValuesFarApart() {
        Harness.of(draw -> lookup(draw, Consistency.DOMAIN, 20, -70, 0, 63, 64, 200))
                .claims(Harness.Strength.DOMAIN)
                .trials(100)
                .check();
        Harness.of(draw -> lookup(draw, Consistency.DEFAULT, 20, Values.MIN, 0, 1, Values.MAX))
                .trials(100)
                .check();
    }

    private static MatrixElement lookup(Draw draw, Consistency consistency, int percentOpen, long... values) {
        int rows = draw.between(0, 4);
        int columns = draw.between(1, 4);
        int[] entries = IntStream.generate(() -> draw.chance(percentOpen)
                        ? draw.among(values)
                        : draw.constant(values[draw.between(0, values.length - 1)]))
                .limit((long) rows * columns)
                .toArray();
        return new MatrixElement(
                entries,
                columns,
                draw.between(-1, 1),
                draw.between(0, 1),
                draw.integer(0, 3),
                draw.integer(0, 3),
                draw.among(values),
                consistency);
    }
}
