package dev.whittle.cluster.crew;

/**
 * How a node works.
 *
 * @param reportPeriod the time between two routine reports, which is what the loss of the node can cost
 * @param longestPeriod what that time may grow to while the coordinator is slow to answer
 * @param alone whether no other node can ever join, so that it may stop by itself
 * @param quota how many solutions are still wanted; only a node that is alone can tell
 */
public record Terms(int threads, long reportPeriod, long longestPeriod, boolean alone, long quota) {
    private static final long LOCAL_PERIOD = 200_000_000;
    private static final long REMOTE_PERIOD = 1_000_000_000;
    /** Shorter than the time between heartbeats, so that reports and their answers take their place. */
    private static final long LONGEST_REMOTE_PERIOD = 3_000_000_000L;

    /** For the only node of a solve. */
    public static Terms alone(int threads, long quota) {
        return new Terms(threads, LOCAL_PERIOD, LOCAL_PERIOD, true, quota);
    }

    /** For the coordinator's own threads in a cluster. */
    public static Terms host(int threads) {
        return new Terms(threads, LOCAL_PERIOD, LOCAL_PERIOD, false, Long.MAX_VALUE);
    }

    public static Terms worker(int threads) {
        return new Terms(threads, REMOTE_PERIOD, LONGEST_REMOTE_PERIOD, false, Long.MAX_VALUE);
    }
}
