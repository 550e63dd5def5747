package dev.whittle.cluster.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.whittle.cluster.job.Address;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A process that runs one of the {@link Mains}. */
public final class Child implements AutoCloseable {
    public static final String CLASS_PATH = System.getProperty("java.class.path");

    private final Process process;
    private final BufferedReader output;
    private final List<String> lines = new ArrayList<>();

    public Child(String classPath, List<String> flags, Object... arguments) throws IOException {
        List<String> command = new ArrayList<>();
        command.add(String.join(File.separator, System.getProperty("java.home"), "bin", "java"));
        command.addAll(List.of("-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-Xmx256m", "-cp", classPath));
        command.addAll(flags);
        command.add(Mains.class.getName());
        Stream.of(arguments).map(String::valueOf).forEach(command::add);
        process = new ProcessBuilder(command).redirectErrorStream(true).start();
        output = process.inputReader(StandardCharsets.UTF_8);
    }

    public static Child worker(Address coordinator, int threads) throws IOException {
        return new Child(CLASS_PATH, List.of(), "worker", coordinator, threads);
    }

    /** Reads on until a line starts with the prefix. */
    public String awaitLine(String prefix) throws IOException {
        for (String line = output.readLine(); line != null; line = output.readLine()) {
            lines.add(line);
            if (line.startsWith(prefix)) {
                return line;
            }
        }
        throw new AssertionError("no line starts with " + prefix + " in " + lines);
    }

    /** All that it has printed, once it has ended. */
    public List<String> allLines() {
        output.lines().forEach(lines::add);
        return lines;
    }

    /** Sends a signal by its name. Unlike {@link Process#destroy}, that leaves the output to be read. */
    public void signal(String name) {
        try {
            assertEquals(
                    0,
                    new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid())
                            .start()
                            .waitFor());
        } catch (IOException | InterruptedException failure) {
            throw new AssertionError(failure);
        }
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
