package dev.whittle.engine.search;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.whittle.engine.domain.Values;
import dev.whittle.engine.model.Objective;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ObjectiveStrideTest {
    @Test
    void doublesWhileSolutionsAreEasyAndNeverLeavesTheRangeOfValues() {
        ObjectiveStride stride = new ObjectiveStride();
        IntStream.range(0, 6).forEach(solution -> stride.noteSolution(true));
        assertEquals(63, stride.length());
        stride.noteSolution(false);
        assertEquals(31, stride.length());
        stride.retreat();
        assertEquals(3, stride.length());

        IntStream.range(0, 100).forEach(solution -> stride.noteSolution(true));
        assertEquals(Values.MAX + 1, ObjectiveStride.beyond(new Objective(0, true), Values.MAX, stride.length()));
        assertEquals(Values.MIN - 1, ObjectiveStride.beyond(new Objective(0, false), Values.MIN, stride.length()));
    }
}
