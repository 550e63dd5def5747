package dev.whittle.cluster.node;

/**
 * How long a report that is not urgent may wait.
 *
 * @param routine the time between two reports, which is what the loss of the sender can cost
 * @param sharing the same while no-goods or listed solutions wait
 * @param longest what either may grow to while reports are slow to be accepted
 */
public record ReportPeriods(long routine, long sharing, long longest) {
    private static final long MILLI = 1_000_000;

    static final ReportPeriods WORKER = new ReportPeriods(100 * MILLI, 20 * MILLI, 0);

    /** For the node in the coordinator's own process. */
    public static final ReportPeriods LOCAL_NODE = new ReportPeriods(200 * MILLI, 100 * MILLI, 0);

    /** The longest is shorter than the time between heartbeats, so that reports and their answers take their place. */
    public static final ReportPeriods REMOTE_NODE = new ReportPeriods(1_000 * MILLI, 100 * MILLI, 3_000 * MILLI);
}
