package dev.whittle.cluster.server;

import java.util.List;
import java.util.Map;

/**
 * A server at one moment.
 *
 * @param shares for each job that runs, its threads by machine; a job that has not ended and is not here is queued
 * @param demand how many threads all jobs that have not ended could use
 */
public record ServerStatus(List<MachineLoad> machines, Map<String, Map<String, Integer>> shares, long demand) {
    public static final ServerStatus NONE = new ServerStatus(List.of(), Map.of(), 0);

    /** A machine, and how many of its threads jobs have. */
    public record MachineLoad(String name, int threads, int busyThreads) {}
}
