package dev.whittle.cluster.sim;

import dev.whittle.cluster.delivery.Segment;
import dev.whittle.cluster.protocol.WorkReport;

/** One core with a gigabit link, which handles one frame or report at a time. */
final class Core {
    private static final int FRAME_OVERHEAD_BYTES = 200;

    long busyNanos;
    private final Timeline timeline;
    private final Costs costs;
    private long busyUntil;

    Core(Timeline timeline, Costs costs) {
        this.timeline = timeline;
        this.costs = costs;
    }

    /** Sends or receives a frame, and says how long from now that will be done. */
    long handle(Segment segment) {
        return occupy(costs.frame() + (segment.payload().length + FRAME_OVERHEAD_BYTES) * Costs.NANOS_PER_BYTE);
    }

    /** Decodes and enters a report, which takes longer if it speaks for many workers. */
    void enter(WorkReport report) {
        occupy(costs.report() * Math.max(1, report.frontiers().size()));
    }

    private long occupy(long nanos) {
        busyNanos += nanos;
        busyUntil = Math.max(busyUntil, timeline.now()) + nanos;
        return busyUntil - timeline.now();
    }
}
