package dev.whittle.engine.cores;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.engine.constraint.linear.Linear;
import dev.whittle.engine.testkit.RandomInequalities;
import dev.whittle.engine.testkit.ReasonerCheck;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SumReasonerTest {
    private static final int EFFORT = Integer.getInteger("whittle.effort", 1);

    @Test
    void everyExplanationIsTrueAndImpliesWhatItExplains() {
        int writes = 0;
        int failures = 0;
        for (int seed = 0; seed < 30 * EFFORT; seed++) {
            RandomInequalities sample = RandomInequalities.of(seed);
            ReasonerCheck check = new ReasonerCheck("seed " + seed, sample.domains());
            SumReasoner reasoner = new SumReasoner(check.state, check.trail);
            for (Linear sum : sample.sums()) {
                int[] variables = IntStream.of(sum.variables())
                        .map(check.compiled::networkVariable)
                        .toArray();
                reasoner.add(variables, sum.coefficients(), sum.constant());
            }
            check.wander(reasoner::propagate, sample.solutions(), new Random(seed));
            writes += check.writes();
            failures += check.failures();
        }
        assertTrue(writes > 200 && failures > 0, writes + " writes, " + failures + " failures");
    }
}
