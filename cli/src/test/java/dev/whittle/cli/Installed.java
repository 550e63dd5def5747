package dev.whittle.cli;

import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The packaged jars, laid out as an unpacked archive, and the processes started from it. Closing ends those. */
final class Installed implements AutoCloseable {
    /** Only a hang takes this long. */
    private static final long PATIENCE_SECONDS = 180;

    private final Path folder;
    private final Path home;
    private final List<Process> processes = new ArrayList<>();

    /** A process whose output goes to files. */
    record Running(Process process, Path out, Path err) {
        Outcome outcome() throws IOException, InterruptedException {
            assertTrue(
                    process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS), "no end; it said:\n" + Files.readString(err));
            return new Outcome(process.exitValue(), Files.readString(out), Files.readString(err));
        }

        /** Waits until the file, which is one of this process's two, holds the pattern. */
        MatchResult await(Path file, String pattern) throws IOException, InterruptedException {
            long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
            while (true) {
                boolean alive = process.isAlive();
                Matcher matcher = Pattern.compile(pattern).matcher(Files.readString(file));
                if (matcher.find()) {
                    return matcher;
                }
                assertTrue(alive && System.nanoTime() < deadline, "no " + pattern + " in:\n" + Files.readString(err));
                Thread.sleep(20);
            }
        }
    }

    Installed(Path folder) throws IOException {
        this.folder = folder;
        home = folder.resolve("unpacked here");
        copy(Path.of("../bin"), home.resolve("bin"));
        copy(Path.of("target/lib"), home.resolve("lib"));
        copy(Path.of("../deploy/minizinc"), home.resolve("share/minizinc"));
    }

    Path home() {
        return home;
    }

    String launcher() {
        return home.resolve("bin/whittle").toString();
    }

    String write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text).toString();
    }

    /** Starts the launcher, without the class-data archive that would take seconds to make. */
    Running whittle(String... words) throws IOException {
        return start(
                Map.of(), Stream.concat(Stream.of(launcher()), Stream.of(words)).toArray(String[]::new));
    }

    Running start(Map<String, String> environment, String... command) throws IOException {
        Path out = Files.createTempFile(folder, "out", ".txt");
        Path err = Files.createTempFile(folder, "err", ".txt");
        ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
        builder.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "WHITTLE_SERVER"));
        // These processes end before the optimising compiler has paid for itself.
        builder.environment().put("WHITTLE_OPTS", "-XX:TieredStopAtLevel=1");
        builder.environment().putAll(Map.of("HOME", folder.toString(), "WHITTLE_CDS", "off"));
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().putAll(environment);
        Process process =
                builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
        processes.add(process);
        return new Running(process, out, err);
    }

    @Override
    public void close() {
        for (Process process : processes) {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly().onExit().join();
        }
    }

    private static void copy(Path source, Path target) throws IOException {
        Files.createDirectories(target.getParent());
        try (Stream<Path> files = Files.walk(source)) {
            for (Path file : files.toList()) {
                Files.copy(file, target.resolve(source.relativize(file)), COPY_ATTRIBUTES);
            }
        }
    }
}
