package dev.whittle.engine.kernel;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Relation;
import java.util.BitSet;
import org.junit.jupiter.api.Test;

class TrailTest {
    private static final long FAR = 1L << 40;

    /** Walking the chain for each question would take some 10^11 steps. */
    @Test
    void findsEachStepOfBoundsThatCrawled() {
        int steps = 200_000;
        State state = new State(new NetworkBuilder(new IntSet[] {IntSet.range(-FAR, FAR)}, 1, new BitSet()).build());
        Trail trail = new Trail(state);
        trail.pushLevel();
        crawl(state, 0, 1001);
        trail.pushLevel();
        crawl(state, 5000, 5777);
        trail.backtrack(1);
        crawl(state, 1001, steps);

        for (int step = 0; step < steps; step++) {
            assertEquals(2 * step, trail.entryOf(0, Relation.AT_LEAST, 3L * step - 1));
            assertEquals(2 * step + 1, trail.entryOf(0, Relation.AT_MOST, FAR - 1 - step));
            assertEquals(2 * step + 1, trail.chains.firstFrom(0, Relation.AT_MOST, 2 * step));
        }
        assertEquals(Trail.ROOT, trail.entryOf(0, Relation.AT_LEAST, -FAR));
        assertEquals(Trail.ROOT, trail.chains.firstFrom(0, Relation.AT_MOST, 2 * steps));
    }

    private static void crawl(State state, int from, int to) {
        for (int step = from; step < to; step++) {
            state.setMin(0, 3L * step);
            state.setMax(0, FAR - 1 - step);
        }
    }
}
