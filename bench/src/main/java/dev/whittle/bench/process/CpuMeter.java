package dev.whittle.bench.process;

import dev.whittle.bench.result.CpuUsage;
import java.lang.management.ManagementFactory;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Samples the processor time of a run, and the busy time of its cores. Java cannot ask for the time of a process that
 * has ended, so both stop at the last sample.
 */
final class CpuMeter {
    private final List<Integer> cores;
    private final long busyMillisAtStart;
    private long ownMillis;
    private long busyMillis;

    /** @param cores those that the run is pinned to, if any */
    CpuMeter(List<Integer> cores) {
        this.cores = cores;
        busyMillisAtStart = HostInfo.busyMillis(cores);
    }

    /** @param processes parents first, so that a child which ends meanwhile is not counted twice */
    void sample(Collection<ProcessHandle> processes) {
        long busy = HostInfo.busyMillis(cores) - busyMillisAtStart;
        long own = processes.stream().mapToLong(HostInfo::cpuMillis).sum();
        // A smaller sum lacks a process that has just ended, whose time would be blamed on others.
        if (own >= ownMillis) {
            ownMillis = own;
            busyMillis = busy;
        }
    }

    CpuUsage usage() {
        Double others = cores.isEmpty() ? null : Math.max(0, busyMillis - ownMillis) / 1e3;
        return new CpuUsage(ownMillis / 1e3, others, loadAverage());
    }

    private static @Nullable Double loadAverage() {
        double load = ManagementFactory.getOperatingSystemMXBean().getSystemLoadAverage();
        return load < 0 ? null : Math.round(100 * load) / 100.0;
    }
}
