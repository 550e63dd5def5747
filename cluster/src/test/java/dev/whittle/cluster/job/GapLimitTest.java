package dev.whittle.cluster.job;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.OptionalLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GapLimitTest {
    @ParameterizedTest
    @CsvSource({
        "0.05, 0, 100, 95, true",
        "0.05, 0, 100, 94, false",
        "0.05, 0, 95, 100, true",
        "0.05, 0, -95, -100, true",
        "0.05, 0, -94, -100, false",
        "0.29, 0, 100, 71, true", // in doubles, 0.29 * 100 is less than 29
        "0.99, 0, 1, 0, false",
        "1, 0, 1, 0, true",
        "1, 0, 1, -1, false",
        "0, 2, 1, -1, true",
        "0.01, 2, 100, 97, false",
        "0.5, 0, 4000000000000000000, 2000000000000000000, true",
        "0.5, 0, 4000000000000000001, 2000000000000000000, false",
        "1, 9223372036854775805, 4611686018427387903, -4611686018427387903, false",
    })
    void comparesExactly(double relative, long absolute, long objective, long bound, boolean met) {
        assertEquals(met, new GapLimit(relative, absolute).isMet(OptionalLong.of(objective), OptionalLong.of(bound)));
    }

    @Test
    void needsBothASolutionAndABound() {
        GapLimit widest = new GapLimit(1, Long.MAX_VALUE);
        assertFalse(widest.isMet(OptionalLong.of(1), OptionalLong.empty()));
        assertFalse(widest.isMet(OptionalLong.empty(), OptionalLong.of(1)));
    }

    @ParameterizedTest
    @CsvSource({"-0.1, 0", "5, 0", "NaN, 0", "0, -1"})
    void refusesWhatIsNoGap(double relative, long absolute) {
        assertThrows(IllegalArgumentException.class, () -> new GapLimit(relative, absolute));
    }
}
