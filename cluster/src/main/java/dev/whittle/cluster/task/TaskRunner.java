package dev.whittle.cluster.task;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Set;

/** What a node does with tasks. */
public interface TaskRunner {
    Set<String> abilities();

    /**
     * Does one task, on a thread of its own. An interrupt means that nobody wants the outcome any more.
     *
     * @param folder holds the inputs, and is deleted afterwards
     * @throws IOException if this node cannot do it; another then gets it
     */
    byte[] run(byte[] description, Path folder) throws IOException, InterruptedException;
}
