package dev.whittle.cluster.crew;

/**
 * How a node works.
 *
 * @param reportPeriod the longest time between two reports, which is the most that the loss of the node can cost
 * @param alone whether no other node can ever join, so that it may stop by itself
 * @param quota how many solutions are still wanted; only a node that is alone can tell
 */
public record Terms(int threads, long reportPeriod, boolean alone, long quota) {
    private static final long LOCAL_PERIOD = 200_000_000;
    private static final long REMOTE_PERIOD = 1_000_000_000;

    /** For the only node of a solve. */
    public static Terms alone(int threads, long quota) {
        return new Terms(threads, LOCAL_PERIOD, true, quota);
    }

    /** For the coordinator's own threads in a cluster. */
    public static Terms host(int threads) {
        return new Terms(threads, LOCAL_PERIOD, false, Long.MAX_VALUE);
    }

    public static Terms worker(int threads) {
        return new Terms(threads, REMOTE_PERIOD, false, Long.MAX_VALUE);
    }
}
