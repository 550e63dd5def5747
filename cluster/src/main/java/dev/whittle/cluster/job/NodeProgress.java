package dev.whittle.cluster.job;

import dev.whittle.engine.work.Statistics;

/**
 * One process's part in a solve, as it last reported.
 *
 * @param busyThreads how many of its threads had work
 * @param present whether it still takes part
 */
public record NodeProgress(String name, int threads, int busyThreads, boolean present, Statistics statistics) {
    /** The part of its threads that had work, from 0 to 1. */
    public double load() {
        return (double) busyThreads / threads;
    }
}
