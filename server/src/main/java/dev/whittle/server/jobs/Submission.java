package dev.whittle.server.jobs;

import dev.whittle.client.format.JobFormat;
import dev.whittle.client.format.JobParameters;
import dev.whittle.serialization.checkpoint.Digests;
import dev.whittle.server.store.JobFolder;
import dev.whittle.server.store.JobRecord;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Instant;
import java.util.HexFormat;
import java.util.Map;

/**
 * A request for a new job. Its body goes to disk unread: only the job's own JVM reads a model.
 *
 * @param key all submissions of one client with the same key make one job; empty for none
 * @param length of the body, or -1 if that is not known yet
 */
public record Submission(Caller caller, String key, JobFormat format, Map<String, String> query, long length) {
    private static final int LONGEST_KEY = 200;
    private static final SecureRandom RANDOM = new SecureRandom();

    /** A job, and whether this submission has made it. */
    public record Receipt(TrackedJob job, boolean isNew) {}

    /** Throws a {@link Rejection} for all that can be known before the body is read. */
    public void check(JobRegistry registry) throws IOException {
        try {
            JobParameters.parse(query);
        } catch (IllegalArgumentException wrong) {
            throw new Rejection(Rejection.Cause.MALFORMED, String.valueOf(wrong.getMessage()));
        }
        if (key.length() > LONGEST_KEY) {
            throw new Rejection(
                    Rejection.Cause.MALFORMED, "an idempotency key has up to " + LONGEST_KEY + " characters");
        }
        requireSize(length, registry.limits());
        if (registry.submittedWith(caller.name(), key).isEmpty()) {
            registry.requireRoom();
            if (registry.state().freeBytes() < length + ServerLimits.SPARE_BYTES) {
                throw new Rejection(Rejection.Cause.NO_SPACE, "the server's disk is full: delete jobs that have ended");
            }
        }
    }

    /** Returns once the job is on disk. */
    public Receipt store(InputStream body, JobRegistry registry) throws IOException {
        check(registry);
        ServerLimits limits = registry.limits();
        JobFolder draft = registry.state().draft();
        try {
            copy(body, draft.model(), limits);
            JobRecord record = new JobRecord(
                    newId(),
                    caller.name(),
                    key,
                    Digests.ofFile(draft.model()),
                    format,
                    query,
                    Instant.now(),
                    limits.outputBytes(),
                    limits.checkpointInterval());
            draft.writeRecord(record);
            TrackedJob job = registry.accept(record, draft);
            if (!job.record().digest().equals(record.digest())
                    || !job.record().query().equals(query)) {
                throw new Rejection(
                        Rejection.Cause.CONFLICT,
                        "this idempotency key belongs to another job, "
                                + job.record().id());
            }
            return new Receipt(job, job.record().id().equals(record.id()));
        } finally {
            registry.state().delete(draft);
        }
    }

    private static void copy(InputStream body, Path file, ServerLimits limits) throws IOException {
        byte[] buffer = new byte[1 << 16];
        long total = 0;
        try (FileOutputStream out = new FileOutputStream(file.toFile())) {
            for (int count = body.read(buffer); count >= 0; count = body.read(buffer)) {
                total += count;
                requireSize(total, limits);
                out.write(buffer, 0, count);
            }
            out.getFD().sync();
        }
        if (total == 0) {
            throw new Rejection(
                    Rejection.Cause.MALFORMED,
                    "the request has no body: send the model, as with --data-binary @FILE.fzn");
        }
    }

    private static void requireSize(long bytes, ServerLimits limits) {
        if (bytes > limits.modelBytes()) {
            throw new Rejection(
                    Rejection.Cause.TOO_LARGE,
                    "the model is larger than the " + (limits.modelBytes() >> 20)
                            + " MB that the server takes (--max-model)");
        }
    }

    private static String newId() {
        return HexFormat.of().toHexDigits(RANDOM.nextLong(), 12);
    }
}
