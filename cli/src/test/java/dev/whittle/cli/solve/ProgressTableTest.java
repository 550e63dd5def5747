package dev.whittle.cli.solve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.whittle.cli.input.ObjectiveScale;
import dev.whittle.cluster.job.BoundSource;
import dev.whittle.cluster.job.NodeProgress;
import dev.whittle.cluster.job.Progress;
import dev.whittle.cluster.job.Traffic;
import dev.whittle.engine.work.Counter;
import dev.whittle.engine.work.Statistics;
import dev.whittle.flatzinc.floats.Fraction;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;

class ProgressTableTest {
    /** Two seconds and 600 nodes into a run that resumes one of a million nodes. */
    private static final Progress RESUMED = new Progress(
            Duration.ofSeconds(2),
            7,
            null,
            null,
            OptionalLong.of(10),
            OptionalLong.of(5),
            new BoundSource("prover", "coordinator"),
            0.5,
            List.of(new NodeProgress("coordinator", 2, 2, true, nodes(600))),
            nodes(1_000_600),
            Traffic.NONE);

    @Test
    void theRateCountsOnlyTheNodesOfThisRun() {
        assertEquals("2.0s 7 10 5 50.00% 300 50.0% 2 - prover", row(ObjectiveScale.INTEGER));
    }

    @Test
    void showsAFloatObjectiveAsAFloat() {
        assertEquals("2.0s 7 2.5 1.25 50.00% 300 50.0% 2 - prover", row(new ObjectiveScale(Fraction.parse("1/4"))));
    }

    private static String row(ObjectiveScale scale) {
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        new ProgressTable(new PrintStream(err, true, UTF_8), scale).offer(RESUMED);
        return err.toString(UTF_8).lines().toList().get(1).strip().replaceAll(" +", " ");
    }

    private static Statistics nodes(long count) {
        return new Statistics(Map.of("learner", Map.of(Counter.NODES, count)));
    }
}
