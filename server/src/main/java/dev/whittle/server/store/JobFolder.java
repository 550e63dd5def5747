package dev.whittle.server.store;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.whittle.client.json.Json;
import dev.whittle.client.json.JsonObject;
import dev.whittle.serialization.checkpoint.AtomicFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The files of one job. The server writes the record, the mark of a cancellation and the result; its coordinator the rest. */
public record JobFolder(Path path) {
    private static final String RECORD = "job.json";
    private static final String COMMIT = "commit.json";
    private static final String RESULT = "result.json";
    private static final String CANCELLED = "cancelled";

    /** The body, as it was submitted. */
    public Path model() {
        return path.resolve("model");
    }

    /** A line of JSON for each solution. Only so many bytes count as the commit says. */
    public Path solutions() {
        return path.resolve("solutions.ndjson");
    }

    public Path checkpoint() {
        return path.resolve("checkpoint");
    }

    public JobRecord readRecord() throws IOException {
        return JobRecord.of(JsonObject.parse(Files.readString(path.resolve(RECORD))));
    }

    public void writeRecord(JobRecord record) throws IOException {
        write(RECORD, record.toJson());
    }

    /** The line of progress that goes with the last checkpoint, and under {@code outputBytes} its part of the solutions. */
    public Optional<JsonObject> readCommit() throws IOException {
        return read(COMMIT);
    }

    public void writeCommit(Map<String, @Nullable Object> line) throws IOException {
        write(COMMIT, line);
    }

    /** The last line of the output, if the job has ended. */
    public Optional<JsonObject> readResult() throws IOException {
        return read(RESULT);
    }

    /** Ends the job. One that has failed keeps its checkpoint, from which it goes on if the result is removed. */
    public void writeResult(Map<String, @Nullable Object> line) throws IOException {
        write(RESULT, line);
        if (line.get("error") == null) {
            Files.deleteIfExists(checkpoint());
        }
    }

    public boolean isCancelled() {
        return Files.exists(path.resolve(CANCELLED));
    }

    public void markCancelled() throws IOException {
        AtomicFile.replace(path.resolve(CANCELLED), List.of());
    }

    private Optional<JsonObject> read(String name) throws IOException {
        Path file = path.resolve(name);
        return Files.exists(file) ? Optional.of(JsonObject.parse(Files.readString(file))) : Optional.empty();
    }

    private void write(String name, Map<String, @Nullable Object> json) throws IOException {
        AtomicFile.replace(path.resolve(name), List.of((Json.of(json) + "\n").getBytes(US_ASCII)));
    }
}
