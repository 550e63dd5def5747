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

/** Watches a process and its descendants, holds them to their limits, and leaves none of them behind. */
final class Supervisor {
    private static final long POLL_MILLIS = 100;
    private static final long FAREWELL_MILLIS = 3000;
    private static final int LONGEST_LINE = 64 << 20;
    private static final int KEPT_ERROR_CHARACTERS = 2000;

    private final Process process;
    private final Stopwatch clock;
    private final CpuMeter cpu;
    private final Set<ProcessHandle> family = new LinkedHashSet<>();
    private final List<Thread> readers = new ArrayList<>();
    private final StringBuilder errors = new StringBuilder();
    private long peakBytes;

    /** Why a process was stopped. */
    enum Breach {
        NONE,
        TIME,
        MEMORY
    }

    record Ending(Breach breach, int exitCode, double seconds, long peakBytes, String errors) {}

    private Supervisor(Process process, Stopwatch clock, CpuMeter cpu) {
        this.process = process;
        this.clock = clock;
        this.cpu = cpu;
        family.add(process.toHandle());
    }

    /** @param output takes each line of standard output, on another thread */
    static Ending run(ProcessBuilder command, Stopwatch clock, CpuMeter cpu, Limits limits, Consumer<byte[]> output)
            throws IOException, InterruptedException {
        Supervisor supervisor = new Supervisor(command.start(), clock, cpu);
        try {
            return supervisor.watch(limits, output);
        } finally {
            supervisor.kill();
        }
    }

    private Ending watch(Limits limits, Consumer<byte[]> output) throws IOException, InterruptedException {
        process.getOutputStream().close();
        read(process.getInputStream(), output);
        read(process.getErrorStream(), this::keepError);
        Breach breach = Breach.NONE;
        while (breach == Breach.NONE && !process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
            breach = breach(limits);
        }
        double seconds = clock.seconds();
        if (breach == Breach.TIME) {
            // The handle's signal, unlike the process's own, leaves the streams open for the last words.
            process.toHandle().destroy();
            process.waitFor(FAREWELL_MILLIS, TimeUnit.MILLISECONDS);
        }
        kill();
        int exitCode = process.waitFor();
        for (Thread reader : readers) {
            reader.join(FAREWELL_MILLIS);
        }
        return new Ending(breach, exitCode, seconds, peakBytes, errors());
    }

    private Breach breach(Limits limits) {
        process.descendants().forEach(family::add);
        family.removeIf(member -> !member.isAlive());
        cpu.sample(family);
        peakBytes = Math.max(
                peakBytes, family.stream().mapToLong(Host::residentBytes).sum());
        if (limits.memoryBytes() > 0 && peakBytes > limits.memoryBytes()) {
            return Breach.MEMORY;
        }
        return clock.seconds() > limits.seconds() ? Breach.TIME : Breach.NONE;
    }

    private void kill() {
        if (process.isAlive()) {
            process.descendants().forEach(family::add);
        }
        family.forEach(ProcessHandle::destroyForcibly);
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
