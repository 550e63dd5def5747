package dev.whittle.bench.result;

import org.jspecify.annotations.Nullable;

/**
 * The processor time of a run, and what competed with it. It tells a disturbed run from a slow one.
 *
 * @param seconds the user and system time of the run's processes on its node
 * @param otherSeconds the time that its cores gave to other processes, or lost to a hypervisor; null if it was not pinned
 * @param loadAverage the machine's, over the minute before the run ended; null where the system has none
 */
public record CpuUsage(
        double seconds,
        @Nullable Double otherSeconds,
        @Nullable Double loadAverage) {}
