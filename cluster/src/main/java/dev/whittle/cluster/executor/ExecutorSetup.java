package dev.whittle.cluster.executor;

import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;

/**
 * How a machine starts its executors.
 *
 * @param mainClass one that calls {@link ExecutorActor#serve}
 * @param heapMegabytes the most that each may use
 */
public record ExecutorSetup(String mainClass, long heapMegabytes) {
    /** With {@code -XX:+ExitOnOutOfMemoryError}, HotSpot exits with this code. */
    static final int OUT_OF_MEMORY = 3;

    /** Executors fill every core, so they give way to the process that answers clients and passes their messages on. */
    private static final Path NICE = Path.of("/usr/bin/nice");

    /** Options that would clash between two JVMs, or with the executor's own heap. */
    private static final Pattern NOT_INHERITED = Pattern.compile(
            "-Xm[xsn].*|-agentlib.*|-javaagent.*|-Xrunjdwp.*|-Dcom\\.sun\\.management\\..*|-Xlog(?!:disable).*|-verbose.*"
                    + "|-XX:(ArchiveClassesAtExit|StartFlightRecording|(Initial|Min|Max)HeapSize).*");

    /** This JVM's own command line, so that an executor has its class path, class-data archive and options. */
    ProcessBuilder command() {
        List<String> words = new ArrayList<>();
        if (Files.isExecutable(NICE)) {
            Collections.addAll(words, NICE.toString(), "-n", "5");
        }
        words.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        for (String option : ManagementFactory.getRuntimeMXBean().getInputArguments()) {
            if (!NOT_INHERITED.matcher(option).matches()) {
                words.add(option);
            }
        }
        // Several executors idle beside the search, and each tick of their schedulers takes its core for a moment.
        words.add("-Dakka.scheduler.tick-duration=100ms");
        // Standard output is the way to the machine, so the JVM must keep off it.
        Collections.addAll(words, "-Xlog:disable", "-XX:+DisplayVMOutputToStderr", "-XX:+ExitOnOutOfMemoryError");
        Collections.addAll(
                words, "-Xmx" + heapMegabytes + "m", "-cp", System.getProperty("java.class.path"), mainClass);
        ProcessBuilder builder = new ProcessBuilder(words).redirectError(ProcessBuilder.Redirect.INHERIT);
        builder.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
        return builder;
    }
}
