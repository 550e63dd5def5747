package dev.whittle.bench.process;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the operating system tells of this machine. Without Linux's {@code /proc} that is little, and runs do without. */
final class Host {
    private static final int KIB = 1024;

    private Host() {}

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
        try (Stream<String> lines = Files.lines(Path.of(file), ISO_8859_1)) {
            return lines.filter(line -> line.startsWith(name))
                    .map(line -> line.substring(line.indexOf(':') + 1).strip())
                    .findFirst()
                    .orElse("");
        } catch (IOException | UncheckedIOException absent) {
            return "";
        }
    }
}
