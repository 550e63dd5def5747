package dev.whittle.cli.solve;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.whittle.cluster.job.Ending;
import dev.whittle.cluster.job.SolveStatus;
import dev.whittle.engine.model.Objective;
import dev.whittle.engine.work.Solution;
import dev.whittle.flatzinc.Output;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** In each test the solve's own thread does nothing between the calls, as if it were stuck. */
@Timeout(120)
class SolutionWriterTest {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final SolutionWriter writer = new SolutionWriter(
            new TextOutput(List.of(new Output("x", new int[] {0}, false, List.of())), new BufferedOutputStream(out)),
            new Objective(0, true),
            false,
            (solution, nanos) -> Map.of());

    @Test
    void printsTheIncumbentOnAStopAndNotAgainAtTheEnd() throws Exception {
        writer.stopAfter(Long.MAX_VALUE);
        writer.accept(List.of(solution(1), solution(2)), 0);
        assertEquals("", out.toString(US_ASCII));
        writer.requestStop();
        awaitOutput();
        writer.printBest(solution(2));
        writer.end(SolveStatus.SATISFIED, Ending.CANCELLED, Map.of());
        assertEquals("x = 2;\n----------\n", out.toString(US_ASCII));
    }

    @Test
    void printsTheIncumbentAtTheTimeLimitAndThenEachBetterOne() throws Exception {
        writer.accept(List.of(solution(1)), 0);
        writer.stopAfter(1);
        awaitOutput();
        writer.accept(List.of(solution(2), solution(3)), 0);
        assertEquals("x = 1;\n----------\nx = 3;\n----------\n", out.toString(US_ASCII));
        writer.printBest(solution(4));
        writer.end(SolveStatus.OPTIMAL, Ending.FINISHED, Map.of());
        assertEquals(
                "x = 1;\n----------\nx = 3;\n----------\nx = 4;\n----------\n==========\n", out.toString(US_ASCII));
    }

    @Test
    void followsASolutionWithNeitherAWorseOneNorUnknown() throws IOException {
        writer.accept(List.of(solution(2)), 0);
        writer.printBest(solution(1));
        writer.printBest(null);
        writer.end(SolveStatus.UNKNOWN, Ending.TIME_LIMIT, Map.of());
        assertEquals("x = 2;\n----------\n", out.toString(US_ASCII));
    }

    private void awaitOutput() throws InterruptedException {
        while (out.size() == 0) {
            Thread.sleep(1);
        }
    }

    private static Solution solution(long value) {
        return new Solution(new long[] {value}, "test");
    }
}
