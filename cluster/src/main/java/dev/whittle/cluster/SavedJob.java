package dev.whittle.cluster;

import dev.whittle.cluster.coordinator.Checkpointer;
import dev.whittle.cluster.job.RefusedException;
import dev.whittle.engine.model.Model;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What a checkpoint says of its problem, so that a caller can resume without making the model again.
 *
 * @param attachments as they were given in {@code Checkpointing}
 */
public record SavedJob(Model model, Map<String, byte[]> attachments) {
    /**
     * Reads a checkpoint, if the file exists.
     *
     * @throws RefusedException if it is damaged, has a newer format, or comes from other sources
     */
    public static Optional<SavedJob> read(Path file, List<String> sourceDigests) {
        return Checkpointer.read(file, sourceDigests, null)
                .map(saved -> new SavedJob(saved.job().model(), saved.job().attachments()));
    }
}
