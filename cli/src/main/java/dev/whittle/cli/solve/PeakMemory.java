package dev.whittle.cli.solve;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;

/** The most memory that this process has had. */
final class PeakMemory {
    private static final String FIELD = "VmHWM:";

    private PeakMemory() {}

    /** The peak resident size, where Linux tells it; elsewhere the size of the heap. */
    static long megabytes() {
        long heap = Runtime.getRuntime().totalMemory() >> 20;
        try (InputStream input = new FileInputStream("/proc/self/status")) {
            String status = new String(input.readAllBytes(), US_ASCII);
            int start = status.indexOf(FIELD);
            int end = status.indexOf("kB", start);
            return start < 0 || end < 0
                    ? heap
                    : Long.parseLong(status.substring(start + FIELD.length(), end)
                                    .strip())
                            >> 10;
        } catch (IOException notLinux) {
            return heap;
        }
    }
}
