package dev.whittle.bench.process;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads facts about this machine and its processes, mostly from Linux's {@code /proc}. Elsewhere most are empty. */
final class HostInfo {
    private static final int KIB = 1024;

    /** {@code /proc} counts time in ticks of this length, whatever the kernel's own timer does. */
    private static final int MILLIS_PER_TICK = 10;

    private HostInfo() {}

    static boolean has(String program) {
        return Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
                .anyMatch(folder -> new File(folder, program).canExecute());
    }

    static List<Integer> allowedCores() {
        List<Integer> cores = new ArrayList<>();
        Matcher range = Pattern.compile("(\\d+)(?:-(\\d+))?").matcher(field("/proc/self/status", "Cpus_allowed_list"));
        while (range.find()) {
            String last = range.group(2) == null ? range.group(1) : range.group(2);
            IntStream.rangeClosed(Integer.parseInt(range.group(1)), Integer.parseInt(last))
                    .forEach(cores::add);
        }
        return cores;
    }

    static long residentBytes(ProcessHandle process) {
        String kibibytes = field("/proc/" + process.pid() + "/status", "VmRSS").replaceAll("\\D", "");
        return kibibytes.isEmpty() ? 0 : KIB * Long.parseLong(kibibytes);
    }

    /** The user and system time of a process. On Linux it includes that of the children that it has waited for. */
    static long cpuMillis(ProcessHandle process) {
        String stat = String.join(" ", lines("/proc/" + process.pid() + "/stat"));
        if (stat.isEmpty()) {
            return process.info().totalCpuDuration().map(Duration::toMillis).orElse(0L);
        }
        // After the command's name, which may hold anything, these are utime, stime, cutime and cstime.
        return millis(stat.substring(stat.lastIndexOf(')') + 2), 11, 12, 13, 14);
    }

    /** The time since boot that these cores have worked, or have waited for a hypervisor. */
    static long busyMillis(List<Integer> cores) {
        // The columns are user, nice, system, irq, softirq and steal.
        return lines("/proc/stat").stream()
                .filter(line -> cores.stream().anyMatch(core -> line.startsWith("cpu" + core + " ")))
                .mapToLong(line -> millis(line, 1, 2, 3, 6, 7, 8))
                .sum();
    }

    private static long millis(String line, int... columns) {
        String[] ticks = line.split(" +", -1);
        return MILLIS_PER_TICK
                * IntStream.of(columns)
                        .mapToLong(column -> Long.parseLong(ticks[column]))
                        .sum();
    }

    static Map<String, String> describe() {
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("host", name());
        facts.put("processor", field("/proc/cpuinfo", "model name"));
        facts.put(
                "system",
                System.getProperty("os.name") + " " + System.getProperty("os.version") + " "
                        + System.getProperty("os.arch"));
        facts.put("java", Runtime.version().toString());
        facts.put("minizinc", miniZincVersion());
        return facts;
    }

    private static String name() {
        try {
            Path kernel = Path.of("/proc/sys/kernel/hostname");
            return Files.exists(kernel)
                    ? Files.readAllLines(kernel).get(0)
                    : InetAddress.getLocalHost().getHostName();
        } catch (IOException e) {
            return "";
        }
    }

    private static String miniZincVersion() {
        ProcessBuilder command = new ProcessBuilder("minizinc", "--version").redirectErrorStream(true);
        try (InputStream output = command.start().getInputStream()) {
            Matcher version = Pattern.compile("version ([\\d.]+)").matcher(new String(output.readAllBytes(), UTF_8));
            return version.find() ? version.group(1) : "";
        } catch (IOException notInstalled) {
            return "";
        }
    }

    /** The value on the first line of the form {@code name: value}; empty if there is none. */
    private static String field(String file, String name) {
        return lines(file).stream()
                .filter(line -> line.startsWith(name))
                .map(line -> line.substring(line.indexOf(':') + 1).strip())
                .findFirst()
                .orElse("");
    }

    /** None if the file is missing. */
    private static List<String> lines(String file) {
        try {
            return Files.readAllLines(Path.of(file), ISO_8859_1);
        } catch (IOException absent) {
            return List.of();
        }
    }
}
