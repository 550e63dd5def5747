package dev.whittle.cli.solve;

import dev.whittle.cluster.job.Ending;
import dev.whittle.cluster.job.Progress;
import dev.whittle.cluster.job.SolveEvent;
import dev.whittle.cluster.job.SolveStatus;
import dev.whittle.engine.work.Solution;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** A format of standard output: text or JSON. Statistics are names with numbers or strings, and empty when none are wanted. */
interface OutputFormat {
    /** May stay in a buffer until {@link #flush}. */
    void solution(Solution solution, Map<String, Object> statistics) throws IOException;

    void flush() throws IOException;

    void event(SolveEvent event) throws IOException;

    /** Called about once a second, from another thread, and never after the end. */
    void progress(Progress progress) throws IOException;

    /** The assumptions that no solution meets together, before the end. */
    void core(List<String> identifiers) throws IOException;

    void end(SolveStatus status, Ending ending, Map<String, Object> statistics) throws IOException;
}
