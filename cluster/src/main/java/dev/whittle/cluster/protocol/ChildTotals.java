package dev.whittle.cluster.protocol;

import dev.whittle.cluster.job.Traffic;

/**
 * The sums over a node's children, past and present, which its other figures leave out.
 *
 * @param traffic the states that it has passed to, from and between them
 */
public record ChildTotals(int busyWorkers, long work, Traffic traffic) {
    public static final ChildTotals NONE = new ChildTotals(0, 0, Traffic.NONE);
}
