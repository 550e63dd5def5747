package dev.whittle.cluster.protocol;

import dev.whittle.engine.work.Statistics;

/**
 * From a node that reports to a parent. It is for users to see, and no answer rests on it.
 *
 * @param statistics since the sender joined
 */
public record NodeStatus(Link link, int busyWorkers, Statistics statistics) implements NodeMessage {
    /** How it stands with the parent. Unless the link is open, it holds no work and waits for a {@link SearchCommand.ReportTo}. */
    public enum Link {
        OPEN,
        UNREACHABLE,
        ENDED
    }
}
