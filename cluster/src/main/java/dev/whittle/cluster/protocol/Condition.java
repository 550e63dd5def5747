package dev.whittle.cluster.protocol;

import org.jspecify.annotations.Nullable;

/**
 * How a node is doing.
 *
 * @param hungry whether it has a thread for which it cannot find work itself
 * @param last whether it has stopped, and gives back its lease
 * @param failure what stopped it, if that was a fault
 */
public record Condition(
        int busyThreads,
        boolean hungry,
        boolean last,
        @Nullable String failure) {}
