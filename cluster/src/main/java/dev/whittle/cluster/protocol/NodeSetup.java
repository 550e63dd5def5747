package dev.whittle.cluster.protocol;

import dev.whittle.engine.work.Settings;

/**
 * The first message to a remote node. The model follows as a message of its own, whose bytes are the same for all nodes.
 *
 * @param workerIndices the number of each of its workers, unique in the job, which decides its members and seeds
 */
public record NodeSetup(Settings settings, int[] workerIndices) {}
