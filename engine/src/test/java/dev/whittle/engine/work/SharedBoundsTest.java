package dev.whittle.engine.work;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.engine.model.Objective;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SharedBoundsTest {
    private final SharedBounds bounds = new SharedBounds(new Objective(0, true));

    @Test
    void takesOnlyImprovements() {
        assertEquals(
                List.of(true, false, true, false),
                Stream.of(3, 3, 7, 5)
                        .map(value -> bounds.offer(solution(value)))
                        .toList());
        assertEquals(OptionalLong.of(7), bounds.incumbentValue());
        assertEquals(OptionalLong.empty(), bounds.bound());
        assertTrue(bounds.tighten(9));
        assertFalse(bounds.tighten(10));
        assertEquals(OptionalLong.of(9), bounds.bound());
    }

    @Test
    void closesWhenTheBoundPassesTheIncumbentButNeverSaysThatItHas() {
        bounds.offer(solution(7));
        bounds.tighten(8);
        assertFalse(bounds.isClosed());
        bounds.tighten(6);
        assertTrue(bounds.isClosed());
        assertEquals(OptionalLong.of(7), bounds.bound());
    }

    @Test
    void keepsTheFirstSolutionWithoutAnObjective() {
        SharedBounds satisfaction = new SharedBounds(null);
        assertTrue(satisfaction.offer(solution(1)));
        assertFalse(satisfaction.offer(solution(2)));
        assertFalse(satisfaction.tighten(0));
        assertEquals(1, satisfaction.incumbent().values()[0]);
    }

    private static Solution solution(long value) {
        return new Solution(new long[] {value}, "member");
    }
}
