package dev.whittle.cluster.protocol;

import dev.whittle.engine.work.Settings;

/**
 * The first message to a worker. The model follows as a message of its own, whose bytes are the same for all workers.
 *
 * @param indices of the explorers that its threads are to run
 */
public record Briefing(Settings settings, int[] indices) {}
