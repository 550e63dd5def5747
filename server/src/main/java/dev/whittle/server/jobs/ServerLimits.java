package dev.whittle.server.jobs;

import java.time.Duration;

/**
 * What a server takes on.
 *
 * @param modelBytes the size of a job's body
 * @param openJobs how many jobs may be queued or running
 * @param outputBytes the size of one job's stored solutions
 * @param keep for how long a job stays after its end
 */
public record ServerLimits(
        long modelBytes, int openJobs, long outputBytes, Duration keep, Duration checkpointInterval) {
    public static final ServerLimits DEFAULT =
            new ServerLimits(256L << 20, 1_000, 1L << 30, Duration.ofDays(7), Duration.ofSeconds(10));

    /** How many jobs may be stored, ended ones included. */
    static final int STORED_JOBS = 100_000;

    /** The free space that a new job must leave for those that run. */
    static final long SPARE_BYTES = 64L << 20;
}
