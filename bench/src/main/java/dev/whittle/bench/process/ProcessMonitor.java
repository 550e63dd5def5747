package dev.whittle.bench.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.whittle.bench.campaign.Limits;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** Polls a process tree, enforces its time and memory limits, and kills what is left of it at the end. */
final class ProcessMonitor {
    private static final long POLL_MILLIS = 100;
    private static final long SHUTDOWN_MILLIS = 3000;
    private static final int LONGEST_LINE = 64 << 20;
    private static final int KEPT_ERROR_CHARACTERS = 2000;

    private final Process process;
    private final RunClock clock;
    private final CpuMeter cpu;
    private final Set<ProcessHandle> processes = new LinkedHashSet<>();
    private final List<Thread> readers = new ArrayList<>();
    private final StringBuilder errors = new StringBuilder();
    private long peakBytes;

    /** Why a process was stopped. */
    enum ExceededLimit {
        NONE,
        TIME,
        MEMORY
    }

    record ProcessEnd(ExceededLimit exceededLimit, int exitCode, double seconds, long peakBytes, String errors) {}

    private ProcessMonitor(Process process, RunClock clock, CpuMeter cpu) {
        this.process = process;
        this.clock = clock;
        this.cpu = cpu;
        processes.add(process.toHandle());
    }

    /** @param output takes each line of standard output, on another thread */
    static ProcessEnd run(ProcessBuilder command, RunClock clock, CpuMeter cpu, Limits limits, Consumer<byte[]> output)
            throws IOException, InterruptedException {
        ProcessMonitor monitor = new ProcessMonitor(command.start(), clock, cpu);
        try {
            return monitor.watch(limits, output);
        } finally {
            monitor.kill();
        }
    }

    private ProcessEnd watch(Limits limits, Consumer<byte[]> output) throws IOException, InterruptedException {
        process.getOutputStream().close();
        read(process.getInputStream(), output);
        read(process.getErrorStream(), this::keepError);
        ExceededLimit exceededLimit = ExceededLimit.NONE;
        while (exceededLimit == ExceededLimit.NONE && !process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
            exceededLimit = exceededLimit(limits);
        }
        double seconds = clock.seconds();
        if (exceededLimit == ExceededLimit.TIME) {
            // Unlike Process.destroy, this leaves the streams open, so the final output is still read.
            process.toHandle().destroy();
            process.waitFor(SHUTDOWN_MILLIS, TimeUnit.MILLISECONDS);
        }
        kill();
        int exitCode = process.waitFor();
        for (Thread reader : readers) {
            reader.join(SHUTDOWN_MILLIS);
        }
        return new ProcessEnd(exceededLimit, exitCode, seconds, peakBytes, errors());
    }

    private ExceededLimit exceededLimit(Limits limits) {
        process.descendants().forEach(processes::add);
        processes.removeIf(member -> !member.isAlive());
        cpu.sample(processes);
        peakBytes = Math.max(
                peakBytes, processes.stream().mapToLong(HostInfo::residentBytes).sum());
        if (limits.memoryBytes() > 0 && peakBytes > limits.memoryBytes()) {
            return ExceededLimit.MEMORY;
        }
        return clock.seconds() > limits.seconds() ? ExceededLimit.TIME : ExceededLimit.NONE;
    }

    private void kill() {
        if (process.isAlive()) {
            process.descendants().forEach(processes::add);
        }
        processes.forEach(ProcessHandle::destroyForcibly);
    }

    private void read(InputStream stream, Consumer<byte[]> lines) {
        Thread reader = new Thread(() -> split(stream, lines), "whittle-run-output");
        reader.setDaemon(true);
        reader.start();
        readers.add(reader);
    }

    /** An endless line is cut short, so that it costs the worker no more memory than that. */
    private static void split(InputStream stream, Consumer<byte[]> lines) {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        byte[] buffer = new byte[1 << 16];
        try (stream) {
            for (int count; (count = stream.read(buffer)) >= 0; ) {
                int start = 0;
                for (int end = 0; end < count; end++) {
                    if (buffer[end] == '\n') {
                        line.write(buffer, start, end - start);
                        lines.accept(line.toByteArray());
                        line.reset();
                        start = end + 1;
                    }
                }
                line.write(buffer, start, line.size() < LONGEST_LINE ? count - start : 0);
            }
        } catch (IOException closedByTheProcessEnding) {
            // What was read still counts.
        }
        lines.accept(line.toByteArray());
    }

    private synchronized void keepError(byte[] line) {
        errors.append(new String(line, UTF_8)).append('\n');
        errors.delete(0, Math.max(0, errors.length() - KEPT_ERROR_CHARACTERS));
    }

    private synchronized String errors() {
        return errors.toString().strip();
    }
}
