package dev.whittle.cluster.sim;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.cluster.job.SolveStatus;
import dev.whittle.engine.testkit.PlanningModels;
import dev.whittle.engine.work.Settings;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProofStudyTest {
    private static final long NO_LIMIT = 1_000 * Timeline.SECOND;

    @Test
    void aRunRepeatsOnAnyNumberOfCores() {
        ProofStudy.Run run = run(new WorkClock(1_000, 2, Runnable::run));
        assertEquals(SolveStatus.OPTIMAL, run.result().status());
        assertEquals(
                run.toString(),
                run(new WorkClock(1_000, 2, ForkJoinPool.commonPool())).toString());
    }

    @Test
    void thePlotShowsTheGeometricMeanOverSeeds() {
        String svg = SpeedUpPlot.of(List.of(
                "shop,1,1,0,OPTIMAL,5,60,1,0,0,1",
                "shop,16,4,0,OPTIMAL,5,4,1,0,0,1",
                "shop,16,4,1,OPTIMAL,5,9,1,0,0,1"));
        assertTrue(svg.contains("<title>10.0</title>") && svg.contains(">shop<"), svg);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "shop,16,4,0,OPTIMAL,5,4,1,0,0,1",
                "shop,1,1,0,SATISFIED,5,4,1,0,0,1",
                "<b>,1,1,0,OPTIMAL,5,4,1,0,0,1"
            })
    void thePlotRefusesWhatIsNoSpeedUpOfAProof(String line) {
        assertThrows(IllegalArgumentException.class, () -> SpeedUpPlot.of(List.of(line)));
    }

    private static ProofStudy.Run run(WorkClock clock) {
        RealProblem problem = new RealProblem(PlanningModels.jobShop(11, 8, 1), Settings.DEFAULT.withFree(true), clock);
        return ProofStudy.run(problem, 5, 2, 1, NO_LIMIT, NO_LIMIT);
    }
}
