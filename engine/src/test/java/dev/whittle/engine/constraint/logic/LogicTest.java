package dev.whittle.engine.constraint.logic;

import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Values;
import dev.whittle.engine.model.Reification;
import dev.whittle.engine.testkit.Harness;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LogicTest {
    @ParameterizedTest
    @ValueSource(ints = {2, 7})
    void clause(int most) {
        Harness.of(draw -> new Clause(draw.bools(draw.between(most - 2, most)), draw.bools(draw.between(0, most))))
                .claims(Harness.Strength.DOMAIN)
                .trials(400 / most)
                .check();
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 7})
    void gates(int most) {
        Harness.of(draw -> {
                    int[] positive = draw.bools(draw.between(most - 2, most));
                    int[] negative = draw.bools(draw.between(most - 2, most));
                    Reification reification = draw.oneOf(Reification.values());
                    return draw.chance(50)
                            ? new Disjunction(positive, negative, draw.bool(), reification)
                            : new Conjunction(positive, negative, draw.bool(), reification);
                })
                .claims(Harness.Strength.DOMAIN)
                .trials(400 / most)
                .check();
    }

    @Test
    void parity() {
        Harness.of(draw -> new Parity(draw.bools(draw.between(0, 5)), draw.chance(50)))
                .claims(Harness.Strength.DOMAIN)
                .check();
    }

    @Test
    void membership() {
        Harness.of(draw -> new Membership(
                        draw.integer(-3, 5),
                        draw.chance(50) ? draw.set(-4, 6) : IntSet.range(draw.between(-4, 2), draw.between(0, 6)),
                        draw.bool(),
                        draw.oneOf(Reification.values())))
                .trials(500)
                .check();
    }

    @Test
    void membershipAcrossWideGaps() {
        Harness.of(draw -> new Membership(
                        draw.among(Values.MIN, -70_000, 0, 1, 50_000, 50_001, 90_000, Values.MAX),
                        draw.oneOf(IntSet.of(0, 50_001, Values.MAX), IntSet.range(0, 50_000)),
                        draw.bool(),
                        draw.oneOf(Reification.values())))
                .check();
    }
}
