package dev.whittle.cluster.task;

import dev.whittle.serialization.checkpoint.Digests;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * A file that a task needs.
 *
 * @param name where it lies in the task's folder, with {@code /} between the parts
 * @param source where it lies on the coordinator
 * @param digest the SHA-256 of its content, by which a worker that has it is spared a second copy
 */
public record Input(String name, Path source, String digest) {
    byte[] read() throws IOException {
        byte[] content = Files.readAllBytes(source);
        if (!Digests.of(content).equals(digest)) {
            throw new IOException(source + " has changed since the start");
        }
        return content;
    }
}
