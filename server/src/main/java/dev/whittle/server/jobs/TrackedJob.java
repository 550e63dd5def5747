package dev.whittle.server.jobs;

import dev.whittle.client.format.EnumWords;
import dev.whittle.client.format.JobParameters;
import dev.whittle.client.format.OutputLines;
import dev.whittle.client.json.JsonObject;
import dev.whittle.cluster.server.ServerStatus;
import dev.whittle.server.store.JobFolder;
import dev.whittle.server.store.JobRecord;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A job in the server's memory. Once it has ended, only a summary stays here. Any thread may use it. */
public final class TrackedJob {
    private static final int KEPT_EVENTS = 100;
    private static final List<String> SUMMARY = List.of("seconds", "solutions", "objective", "bound");

    /**
     * What a reader of the output can be sent.
     *
     * @param outputBytes how much of the file of solutions counts
     * @param events those that the reader has not seen, as far as they are kept
     * @param eventCount how many there have been in all
     */
    public record Available(long outputBytes, List<JsonObject> events, long eventCount, boolean ended) {}

    private final JobRecord record;
    private final JobFolder folder;
    private final Deque<JsonObject> events = new ArrayDeque<>(0);
    private final Map<String, @Nullable Object> summary = new LinkedHashMap<>();
    private @Nullable JsonObject progress;
    private @Nullable JsonObject unsavedResult;
    private @Nullable Instant endedAt;
    private long outputBytes;
    private long eventCount;

    TrackedJob(JobRecord record, JobFolder folder) {
        this.record = record;
        this.folder = folder;
        take(new JsonObject(OutputLines.noProgress()));
    }

    public JobRecord record() {
        return record;
    }

    public JobFolder folder() {
        return folder;
    }

    public String name() {
        return record.query().getOrDefault("name", "");
    }

    public synchronized boolean hasEnded() {
        return endedAt != null;
    }

    /** Its latest line of progress. */
    public JsonObject progress() throws IOException {
        synchronized (this) {
            if (progress != null) {
                return progress;
            }
        }
        return result().object("progress");
    }

    /** The last line of its output, once it has ended. */
    public JsonObject result() throws IOException {
        synchronized (this) {
            if (unsavedResult != null) {
                return unsavedResult;
            }
        }
        return folder.readResult().orElseThrow(() -> new IOException("the job " + record.id() + " has been deleted"));
    }

    /** Waits, for so long at most, until there is more than the reader has, and returns what there is. */
    public synchronized Available await(long bytesSeen, long eventsSeen, Duration timeout) throws InterruptedException {
        long deadline = System.nanoTime() + timeout.toNanos();
        while (outputBytes <= bytesSeen
                && eventCount <= eventsSeen
                && endedAt == null
                && System.nanoTime() < deadline) {
            TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
        }
        long old = Math.max(0, events.size() - Math.max(0, eventCount - eventsSeen));
        return new Available(outputBytes, events.stream().skip(old).toList(), eventCount, endedAt != null);
    }

    /** The latest events. */
    public synchronized List<JsonObject> events() {
        return List.copyOf(events);
    }

    public String state(ServerStatus status) {
        return hasEnded() ? "ended" : status.shares().containsKey(record.id()) ? "running" : "queued";
    }

    /** Programs rely on these keys: add to them, but change none. */
    public synchronized Map<String, @Nullable Object> describe(ServerStatus status) {
        Map<String, Integer> share = hasEnded() ? Map.of() : status.shares().getOrDefault(record.id(), Map.of());
        Map<String, @Nullable Object> json = new LinkedHashMap<>();
        json.put("id", record.id());
        json.put("name", name());
        json.put("owner", record.owner());
        json.put("state", state(status));
        json.put(
                "priority", Long.parseLong(record.query().getOrDefault("priority", "" + JobParameters.USUAL_PRIORITY)));
        json.put("threads", share.values().stream().mapToInt(Integer::intValue).sum());
        json.put("share", share);
        json.put("submitted", record.submitted());
        json.put("ended", endedAt);
        Stream.of("status", "ending", "error").forEach(key -> json.put(key, summary.get(key)));
        json.putAll(summary);
        json.put("format", EnumWords.of(record.format()));
        json.put("parameters", record.query());
        return json;
    }

    /** Takes an event, or a line of progress. One that is a commit makes its solutions visible. */
    synchronized void take(JsonObject line) {
        if (line.text("type").equals("event")) {
            eventCount++;
            events.add(line);
            if (events.size() > KEPT_EVENTS) {
                events.remove();
            }
        } else {
            progress = line;
            outputBytes = line.wholeIfAny("outputBytes").orElse(outputBytes);
            SUMMARY.forEach(key -> summary.put(key, line.entries().get(key)));
        }
        notifyAll();
    }

    /** A result that could not be saved stays in memory. */
    synchronized void end(JsonObject result, boolean saved) {
        take(result.object("progress"));
        Stream.of("status", "ending", "error").forEach(key -> summary.put(key, result.textOrNull(key)));
        endedAt = Instant.parse(result.text("ended"));
        unsavedResult = saved ? null : result;
        progress = null;
    }

    synchronized boolean hasEndedBefore(Instant moment) {
        return endedAt != null && endedAt.isBefore(moment);
    }

    /** Readers that were attached at the end have had them by now. */
    synchronized void forgetEvents() {
        events.clear();
    }
}
