package dev.whittle.cluster;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.cluster.job.Options;
import dev.whittle.cluster.job.SolveEvent;
import dev.whittle.cluster.job.SolveResult;
import dev.whittle.cluster.job.SolveStatus;
import dev.whittle.cluster.testkit.Recorder;
import dev.whittle.engine.constraint.linear.Linear;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.model.ModelBuilder;
import dev.whittle.engine.work.Settings;
import dev.whittle.engine.work.Statistics;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** When a solve presolves, and what it tells its listener of that. */
class PresolveTimingTest {
    private static final Options ONE_THREAD = Options.DEFAULT.withThreads(1);

    private static Model pigeons(int count, int holes) {
        ModelBuilder builder = new ModelBuilder();
        for (int pigeon = 0; pigeon < count; pigeon++) {
            builder.output(builder.variable(IntSet.range(1, holes)));
            for (int other = 0; other < pigeon; other++) {
                builder.add(Linear.compare(pigeon, Relation.NOT_EQUAL, other, 0));
            }
        }
        return builder.build();
    }

    private static List<String> messages(Settings settings) {
        Recorder recorder = new Recorder();
        recorder.solve(pigeons(5, 6), settings, ONE_THREAD);
        return recorder.messages(SolveEvent.Kind.PRESOLVED);
    }

    @Test
    void anEasyFreeSearchEndsFirstAndOthersPresolveAtOnce() {
        assertEquals(List.of("the search ended before presolve was due"), messages(Settings.DEFAULT));
        assertEquals(List.of(), messages(Settings.DEFAULT.withPresolve(false)));
        assertEquals(List.of("presolve left 5 of 5 variables and 10 of 10 constraints"), messages(Recorder.COUNT));
        String named =
                messages(Settings.DEFAULT.withPortfolio(List.of("learn"))).get(0);
        assertTrue(named.startsWith("presolve left 5 of 5 variables and 1 of 10 constraints, and added 1"), named);
    }

    @Test
    void aHardOneGoesOnWithThePresolvedModelAndRepeatsOnOneThread() {
        List<Statistics> counted = new ArrayList<>();
        for (int threads : new int[] {1, 1, 3}) {
            Recorder recorder = new Recorder();
            SolveResult result = recorder.solve(pigeons(30, 29), Settings.DEFAULT, ONE_THREAD.withThreads(threads));
            assertEquals(SolveStatus.UNSATISFIABLE, result.status());
            assertTrue(recorder.messages(SolveEvent.Kind.PRESOLVED).get(0).contains("cliques of disequalities: 1"));
            counted.add(result.progress().statistics());
        }
        assertEquals(counted.get(0), counted.get(1));
    }
}
