package dev.whittle.server.http;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.whittle.client.json.Json;
import dev.whittle.client.json.JsonObject;
import dev.whittle.cluster.server.ServerStatus;
import dev.whittle.server.jobs.TrackedJob;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Sends one client a job's output, as lines of JSON: the solutions from the file, with events and progress between them,
 * and the result last. It reads no faster than the client, and the job does not wait for it.
 */
final class OutputStreamer {
    /** Progress is also the heartbeat by which each end notices a dead connection. */
    private static final Duration PROGRESS_PERIOD = Duration.ofSeconds(1);

    private final TrackedJob job;
    private final Supplier<ServerStatus> status;
    private final OutputStream out;
    private long linesToSkip;
    private long position;

    /** It leaves out the first so many solutions. */
    OutputStreamer(TrackedJob job, long after, Supplier<ServerStatus> status, OutputStream out) {
        this.job = job;
        this.status = status;
        this.out = new BufferedOutputStream(out, 1 << 16);
        linesToSkip = after;
    }

    void run(boolean withPastEvents) throws IOException, InterruptedException {
        long eventsSeen = withPastEvents ? 0 : job.await(0, 0, Duration.ZERO).eventCount();
        long progressAt = System.nanoTime() + PROGRESS_PERIOD.toNanos();
        while (true) {
            TrackedJob.Available available =
                    job.await(position, eventsSeen, Duration.ofNanos(progressAt - System.nanoTime()));
            eventsSeen = available.eventCount();
            for (JsonObject event : available.events()) {
                write(event.entries());
            }
            copySolutions(available.outputBytes());
            if (available.ended()) {
                write(job.result().entries());
                out.flush();
                return;
            }
            if (System.nanoTime() >= progressAt) {
                progressAt = System.nanoTime() + PROGRESS_PERIOD.toNanos();
                Map<String, @Nullable Object> line =
                        new LinkedHashMap<>(job.progress().entries());
                line.put("state", job.state(status.get()));
                write(line);
            }
            out.flush();
        }
    }

    private void copySolutions(long end) throws IOException {
        if (position >= end) {
            return;
        }
        byte[] buffer = new byte[(int) Math.min(1 << 16, end - position)];
        try (RandomAccessFile file =
                new RandomAccessFile(job.folder().solutions().toFile(), "r")) {
            file.seek(position);
            while (position < end) {
                int count = (int) Math.min(buffer.length, end - position);
                file.readFully(buffer, 0, count);
                position += count;
                int start = 0;
                while (linesToSkip > 0 && start < count) {
                    linesToSkip -= buffer[start++] == '\n' ? 1 : 0;
                }
                out.write(buffer, start, count - start);
            }
        }
    }

    private void write(Map<String, @Nullable Object> line) throws IOException {
        out.write((Json.of(line) + "\n").getBytes(US_ASCII));
    }
}
