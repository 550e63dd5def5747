package dev.whittle.cli.solve;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.whittle.cli.input.ObjectiveScale;
import dev.whittle.cli.json.ProgressJson;
import dev.whittle.client.json.Json;
import dev.whittle.cluster.job.Ending;
import dev.whittle.cluster.job.Progress;
import dev.whittle.cluster.job.SolveEvent;
import dev.whittle.cluster.job.SolveStatus;
import dev.whittle.engine.work.Solution;
import dev.whittle.flatzinc.Output;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The output of {@code --json}: one object a line, each with a {@code type}; the last is the result. */
final class JsonOutput implements OutputFormat {
    private final List<Output> outputs;
    private final ObjectiveScale scale;
    private final OutputStream out;

    JsonOutput(List<Output> outputs, ObjectiveScale scale, OutputStream out) {
        this.scale = scale;
        this.outputs = outputs;
        this.out = out;
    }

    @Override
    public void solution(Solution solution, Map<String, Object> statistics) throws IOException {

        Map<String, @Nullable Object> object = ProgressJson.typed("solution");
        object.putAll(statistics);
        object.put("values", Output.byName(outputs, solution.values()));
        write(object);
    }

    @Override
    public synchronized void flush() throws IOException {
        out.flush();
    }

    @Override
    public void event(SolveEvent event) throws IOException {
        write(ProgressJson.of(event));
        flush();
    }

    @Override
    public void progress(Progress progress) throws IOException {
        write(ProgressJson.of(progress, scale));
        flush();
    }

    @Override
    public void core(List<String> identifiers) throws IOException {
        Map<String, @Nullable Object> object = ProgressJson.typed("core");
        object.put("assumptions", identifiers);
        write(object);
    }

    @Override
    public void end(SolveStatus status, Ending ending, Map<String, Object> statistics) throws IOException {
        Map<String, @Nullable Object> object = ProgressJson.typed("result");
        object.put("status", ProgressJson.word(status));
        object.put("ending", ProgressJson.word(ending));
        object.put("statistics", statistics);
        write(object);
        flush();
    }

    private synchronized void write(Map<String, @Nullable Object> object) throws IOException {
        out.write((Json.of(object) + "\n").getBytes(US_ASCII));
    }
}
