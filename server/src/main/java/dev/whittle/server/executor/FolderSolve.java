package dev.whittle.server.executor;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.whittle.client.format.JobParameters;
import dev.whittle.client.format.OutputLines;
import dev.whittle.client.json.Json;
import dev.whittle.cluster.executor.StoredSolve;
import dev.whittle.cluster.job.Checkpointing;
import dev.whittle.cluster.job.Options;
import dev.whittle.cluster.job.Progress;
import dev.whittle.cluster.job.SolveEvent;
import dev.whittle.cluster.job.SolveResult;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.work.Goal;
import dev.whittle.engine.work.Settings;
import dev.whittle.engine.work.Solution;
import dev.whittle.server.store.JobFolder;
import dev.whittle.server.store.JobRecord;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A solve in its {@link JobFolder}. What it tells its clients are lines of its output. */
final class FolderSolve implements StoredSolve {
    private final JobFolder folder;
    private final Consumer<byte[]> clients;
    private final JobParameters parameters;
    private final SubmittedModel model;
    private final Duration earlierTime;
    private final Options options;
    private final SolutionLog log;
    private long committedBytes;
    private Duration elapsed;

    FolderSolve(Path path, Consumer<byte[]> clients) throws IOException {
        this.clients = clients;
        folder = new JobFolder(path);
        JobRecord record = folder.readRecord();
        parameters = JobParameters.parse(record.query());
        model = SubmittedModel.read(folder.model(), record.format());
        earlierTime = folder.readCommit()
                .map(line -> OutputLines.progress(line).elapsed())
                .orElse(Duration.ZERO);
        elapsed = earlierTime;
        Options saving = parameters
                .limits()
                .withCheckpointing(Checkpointing.to(folder.checkpoint(), record.checkpointInterval()));
        Duration limit = saving.timeLimit();
        options = limit == null ? saving : saving.withTimeLimit(limit.minus(earlierTime));
        log = new SolutionLog(folder.solutions(), record.mostOutputBytes());
    }

    @Override
    public Model model() {
        return model.packed().model();
    }

    @Override
    public Settings settings() {
        return parameters.settings();
    }

    @Override
    public Options options() {
        return options;
    }

    @Override
    public void rewind(long solutions) throws IOException {
        log.rewind(settings().goal() == Goal.COUNT ? 0 : solutions);
    }

    @Override
    public void solutions(List<Solution> solutions) {
        List<String> lines = new ArrayList<>();
        for (Solution solution : solutions) {
            lines.add(model.line(solution, log.lines() + lines.size() + 1));
        }
        try {
            log.append(lines);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** Handovers are too many to send, and show in the figures. */
    @Override
    public void event(SolveEvent event) {
        if (event.kind() != SolveEvent.Kind.HANDED_OVER) {
            Map<String, @Nullable Object> line = OutputLines.of(event);
            line.put("seconds", elapsed.toMillis() / 1e3);
            clients.accept(bytes(line));
        }
    }

    @Override
    public boolean hasUncommitted() {
        return log.bytes() > committedBytes;
    }

    @Override
    public void commit(Progress progress, Duration searched) throws IOException {
        committedBytes = log.bytes();
        Map<String, @Nullable Object> line = line(progress, searched);
        line.put("outputBytes", committedBytes);
        folder.writeCommit(line);
        clients.accept(bytes(line));
    }

    @Override
    public void show(Progress progress, Duration searched) {
        clients.accept(bytes(line(progress, searched)));
    }

    @Override
    public byte[] result(SolveResult result, Duration searched) {
        String error = result.failure() == null ? null : result.failure().getMessage();
        return bytes(OutputLines.result(result.status(), result.ending(), error, line(result.progress(), searched)));
    }

    @Override
    public void close() {
        try {
            log.close();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private Map<String, @Nullable Object> line(Progress progress, Duration searched) {
        elapsed = earlierTime.plus(searched);
        Map<String, @Nullable Object> line = OutputLines.of(progress, elapsed, model::scale);
        line.put("objectiveStep", model.objectiveStep());
        return line;
    }

    private static byte[] bytes(Map<String, @Nullable Object> line) {
        return Json.of(line).getBytes(US_ASCII);
    }
}
