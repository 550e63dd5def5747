package dev.whittle.engine.constraint.arithmetic;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Values;
import dev.whittle.engine.model.Consistency;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.testkit.Draw;
import dev.whittle.engine.testkit.Harness;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArithmeticTest {
    private static final long ROOT = (1L << 31) - 1;
    private static final long[] EXTREMES = {
        Values.MIN,
        -ROOT * ROOT,
        -ROOT - 1,
        -ROOT,
        -2,
        -1,
        0,
        1,
        2,
        3,
        ROOT,
        ROOT + 1,
        Values.MAX / 3,
        Values.MAX / 2,
        ROOT * ROOT,
        Values.MAX - 1,
        Values.MAX
    };

    /** A variable of either sign or of both, since each has rules of its own. */
    private static int signed(Draw draw, int reach) {
        return draw.integer(draw.chance(35) ? 0 : -reach, draw.chance(20) ? 0 : reach);
    }

    @Test
    void product() {
        Harness.of(draw -> new Product(signed(draw, 5), signed(draw, 5), signed(draw, 14)))
                .mayFailValueByValue()
                .trials(500)
                .check();
    }

    @Test
    void productWithBooleanFactor() {
        Harness.of(draw -> new Product(draw.bool(), signed(draw, draw.between(1, 4)), signed(draw, 4)))
                .check();
    }

    @Test
    void square() {
        Harness.of(draw -> {
                    int root = signed(draw, 6);
                    return new Product(root, root, draw.integer(-2, 30));
                })
                .check();
    }

    @Test
    void quotient() {
        Harness.of(draw -> new Quotient(signed(draw, 12), signed(draw, 4), signed(draw, 5)))
                .trials(500)
                .check();
    }

    @Test
    void quotientByConstant() {
        Harness.of(draw -> new Quotient(signed(draw, 14), draw.constant(draw.between(-4, 4)), signed(draw, 5)))
                .claims(Harness.Strength.BOUNDS)
                .check();
    }

    @Test
    void remainder() {
        Harness.of(draw -> new Remainder(signed(draw, 12), signed(draw, 5), signed(draw, 4)))
                .mayFailValueByValue()
                .trials(500)
                .check();
    }

    @Test
    void remainderByConstant() {
        Harness.of(draw -> new Remainder(signed(draw, 16), draw.constant(draw.between(-6, 6)), signed(draw, 5)))
                .claims(Harness.Strength.DOMAIN)
                .check();
    }

    @Test
    void constantRemainderOfConstantDivisor() {
        Harness.of(draw -> new Remainder(
                        signed(draw, 16), draw.constant(draw.between(-6, 6)), draw.constant(draw.between(-3, 3))))
                .claims(Harness.Strength.DOMAIN)
                .check();
    }

    @Test
    void power() {
        Harness.of(draw ->
                        new Power(signed(draw, 4), draw.exactly(IntSet.range(draw.oneOf(-6, 0), 4)), signed(draw, 28)))
                .claims(Harness.Strength.BOUNDS)
                .trials(300)
                .check();
    }

    @Test
    void powerToConstant() {
        Harness.of(draw -> new Power(signed(draw, 4), draw.constant(draw.between(-2, 4)), signed(draw, 28)))
                .check();
    }

    @Test
    void powerWithHugeExponents() {
        Harness.of(draw -> new Power(
                        signed(draw, 2),
                        draw.chance(50) ? draw.integer(59, 69) : draw.among(Values.MIN, -2, 61, 62, Values.MAX),
                        draw.among(-(1L << 61), -1, 0, 1, 1L << 60, 1L << 61, Values.MAX)))
                .check();
    }

    @Test
    void powerHasTheMeaningOfFlatZinc() {
        Power power = new Power(0, 1, 2);
        long[][] solutions = {{0, 0, 1}, {-2, 3, -8}, {2, -1, 0}, {-1, -3, -1}, {-1, -2, 1}, {2, 61, 1L << 61}};
        for (long[] values : solutions) {
            assertTrue(power.isSatisfiedBy(values), Arrays.toString(values));
        }
        assertFalse(power.isSatisfiedBy(new long[] {0, -1, 0}));
        assertFalse(power.isSatisfiedBy(new long[] {2, 64, 0}));
    }

    @Test
    void absolute() {
        Harness.of(draw -> new Absolute(signed(draw, 6), draw.integer(-2, 6), Consistency.DEFAULT))
                .claims(Harness.Strength.BOUNDS)
                .check();
    }

    @Test
    void absoluteByValues() {
        long[] values = {-130, -64, -63, -2, -1, 0, 1, 2, 63, 64, 130};
        Harness.of(draw -> new Absolute(draw.among(values), draw.among(values), Consistency.DOMAIN))
                .claims(Harness.Strength.DOMAIN)
                .check();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 4})
    void minimumAndMaximum(int most) {
        Harness.of(draw -> {
                    int[] arguments = draw.integers(draw.between(0, 4), 0, most);
                    int result = draw.integer(-1, most + 1);
                    return draw.chance(50) ? new Maximum(arguments, result) : new Minimum(arguments, result);
                })
                .claims(Harness.Strength.BOUNDS)
                .check();
    }

    @Test
    void nothingWrapsAtTheEndsOfTheRange() {
        Harness.of(draw -> {
                    int x = draw.among(EXTREMES);
                    int y = draw.among(EXTREMES);
                    int z = draw.among(EXTREMES);
                    return draw.<Constraint>oneOf(
                            new Product(x, y, z),
                            new Product(x, x, z),
                            new Quotient(x, y, z),
                            new Remainder(x, y, z),
                            new Power(x, y, z),
                            new Absolute(x, z, Consistency.DOMAIN),
                            new Minimum(new int[] {x, y}, z));
                })
                .check();
    }
}
