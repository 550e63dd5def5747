package dev.whittle.server.store;

import dev.whittle.client.format.EnumWords;
import dev.whittle.client.format.JobFormat;
import dev.whittle.client.json.JsonObject;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What was submitted. It never changes.
 *
 * @param key the client's idempotency key; empty if it gave none
 * @param digest of the body
 * @param query the parameters as they were given
 * @param mostOutputBytes the server's limit when the job came
 * @param checkpointInterval likewise
 */
public record JobRecord(
        String id,
        String owner,
        String key,
        String digest,
        JobFormat format,
        Map<String, String> query,
        Instant submitted,
        long mostOutputBytes,
        Duration checkpointInterval) {
    static JobRecord of(JsonObject json) {
        return new JobRecord(
                json.text("id"),
                json.text("owner"),
                json.text("key"),
                json.text("digest"),
                EnumWords.constant(JobFormat.class, json.text("format")),
                json.texts("parameters"),
                Instant.parse(json.text("submitted")),
                json.whole("mostOutputBytes"),
                Duration.ofMillis(json.whole("checkpointMillis")));
    }

    Map<String, @Nullable Object> toJson() {
        Map<String, @Nullable Object> json = new LinkedHashMap<>();
        json.put("id", id);
        json.put("owner", owner);
        json.put("key", key);
        json.put("digest", digest);
        json.put("format", EnumWords.of(format));
        json.put("parameters", query);
        json.put("submitted", submitted);
        json.put("mostOutputBytes", mostOutputBytes);
        json.put("checkpointMillis", checkpointInterval.toMillis());
        return json;
    }
}
