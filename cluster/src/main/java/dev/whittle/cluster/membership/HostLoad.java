package dev.whittle.cluster.membership;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** How many threads compete for each core of this machine. Any thread may ask, and often. */
final class HostLoad {
    private static final long REFRESH_NANOS = 2_000_000_000;
    private static final int CORES = cores();

    private record Reading(double perCore, long takenAt) {}

    private static volatile Reading last = read(System.nanoTime());

    private HostLoad() {}

    /** Negative where the system does not say. */
    static double perCore(long now) {
        Reading reading = last;
        if (now - reading.takenAt() > REFRESH_NANOS) {
            reading = read(now);
            last = reading;
        }
        return reading.perCore();
    }

    private static Reading read(long now) {
        return new Reading(ManagementFactory.getOperatingSystemMXBean().getSystemLoadAverage() / CORES, now);
    }

    /** The load average is the whole machine's, also in a container that may use only some of its cores. */
    private static int cores() {
        int usable = Runtime.getRuntime().availableProcessors();
        try {
            List<String> lines = Files.readAllLines(Path.of("/proc/stat"));
            return Math.max(usable, (int)
                    lines.stream().filter(line -> line.matches("cpu\\d+ .*")).count());
        } catch (IOException notLinux) {
            return usable;
        }
    }
}
