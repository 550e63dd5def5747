package dev.whittle.cluster.job;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/**
 * Where and how often a solve saves its progress. It resumes from that file if it exists.
 *
 * @param sourceDigests of the files that the model came from, by which a checkpoint is known to be this problem's;
 *     without any, the models themselves are compared
 * @param attachments whatever the caller needs beside the saved model, which it gets back from a resume
 */
public record Checkpointing(Path file, Duration interval, List<String> sourceDigests, Map<String, byte[]> attachments) {
    public static final Duration DEFAULT_INTERVAL = Duration.ofSeconds(60);

    public Checkpointing {
        if (interval.isNegative() || interval.isZero()) {
            throw new IllegalArgumentException("the time between checkpoints must be positive");
        }
        sourceDigests = List.copyOf(sourceDigests);
        attachments = Map.copyOf(attachments);
    }

    public static Checkpointing to(Path file, Duration interval) {
        return new Checkpointing(file, interval, List.of(), Map.of());
    }
}
