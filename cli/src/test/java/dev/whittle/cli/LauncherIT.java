package dev.whittle.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.cli.Installed.Running;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LauncherIT extends EndToEnd {
    private static final Outcome FIRST_VALUE = new Outcome(0, "x = 1;\n----------\n", "");
    private static final String RAISE_THE_HEAP = "whittle: out of memory.*WHITTLE_OPTS=-Xmx.*\n";

    @Test
    void startsTwiceAtOnceThroughALinkAndThenFromItsArchive() throws Exception {
        String model = installed.write("a model.fzn", Models.CLIMB.replace("maximize x", "satisfy"));
        String link = Files.createSymbolicLink(folder.resolve("link"), Path.of("unpacked here/bin/whittle"))
                .toString();
        Running one = installed.start(Map.of("WHITTLE_CDS", "on"), link, "solve", "-p", "1", model);
        Running other = installed.start(Map.of("WHITTLE_CDS", "on"), link, "solve", "-p", "1", model);
        assertEquals(FIRST_VALUE, one.outcome());
        assertEquals(FIRST_VALUE, other.outcome());

        Map<String, String> traced = Map.of("WHITTLE_CDS", "on", "WHITTLE_OPTS", "-Xlog:class+load:file=classes.txt");
        assertEquals(
                FIRST_VALUE,
                installed.start(traced, link, "solve", "-p", "1", model).outcome());
        String classes = Files.readString(folder.resolve("classes.txt"));
        assertTrue(classes.contains("source: shared objects file (top)"));
        for (String library : List.of("picocli.", "ch.qos.", "org.slf4j.", "akka.", "com.esotericsoftware.")) {
            assertFalse(classes.contains("] " + library), "a plain solve loads " + library);
        }

        // The JVM now rejects the archive, and must do so in silence.
        Files.setLastModifiedTime(installed.home().resolve("lib/picocli-4.7.7.jar"), FileTime.fromMillis(0));
        assertEquals(
                FIRST_VALUE,
                installed.start(traced, link, "solve", "-p", "1", model).outcome());
    }

    @Test
    void buildsACheckoutOnceAndAgainWhenASourceChanges() throws Exception {
        Path home = installed.home();
        Files.move(home.resolve("lib"), folder.resolve("jars"));
        Path source = Files.createDirectories(home.resolve("cli/src/main"));
        Files.createFile(home.resolve("pom.xml"));
        Files.createFile(home.resolve("cli/pom.xml"));
        Path maven = Files.createDirectory(folder.resolve("tools")).resolve("mvn");
        Files.writeString(
                maven,
                "#!/bin/sh\necho chatter; echo run >>../builds; mkdir -p cli/target; cp -R ../jars cli/target/lib\n");
        assertTrue(maven.toFile().setExecutable(true));
        Map<String, String> path = Map.of("PATH", maven.getParent() + ":" + System.getenv("PATH"));

        Running one = installed.start(path, installed.launcher(), "--version");
        Running other = installed.start(path, installed.launcher(), "--version");
        assertTrue(one.outcome().results().matches("Whittle \\d[\\w.-]*\n"));
        assertEquals(one.outcome().results(), other.outcome().results());
        assertEquals(1, Files.readAllLines(folder.resolve("builds")).size());

        Files.createFile(source.resolve("New.java"));
        assertEquals(
                0,
                installed
                        .start(path, installed.launcher(), "--version")
                        .outcome()
                        .code());
        assertEquals(2, Files.readAllLines(folder.resolve("builds")).size());
    }

    @ParameterizedTest
    @CsvSource({
        "'', solve m.fzn, false",
        "'', solve m.fzn --server a:1, true",
        "'', solve --server=a:1 m.fzn, true",
        "'', attach 12ab --server a:1, true",
        "a:1, solve m.fzn, true",
        "a:1, solve m.fzn --server none, false",
        "a:1, solve m.fzn --listen a:2, false",
        "a:1, worker --join a:2, false",
        "none, solve m.fzn, false",
        "' ', solve m.fzn, false",
        "'', solve -f -t 20000 m.fzn, true",
        "'', solve -f -t 20001 m.fzn, false",
        "'', solve -f -t 0 m.fzn, false",
        "'', solve -f -t soon m.fzn, false",
        "'', solve -t 5000 m.fzn, false",
        "'', solve -f -t 5000 --listen a:2 m.fzn, false"
    })
    void onlyAClientOrAShortFreeSearchGoesWithoutTheOptimisingCompiler(
            String variable, String words, boolean goesWithout) throws Exception {
        String options = javaOptions(variable, words);
        assertEquals(goesWithout, options.contains("TieredStopAtLevel"), options);
    }

    @ParameterizedTest
    @CsvSource({
        "solve -p 16 m.fzn, 12",
        "worker -p 5 --join a:2, 5",
        "solve -p 4 m.fzn, ''",
        "solve -p 09 m.fzn, ''",
        "solve -p many m.fzn, ''",
        "solve m.fzn, ''"
    })
    void moreThreadsThanCoresGetMoreCompilers(String words, String compilers) throws Exception {
        String options = javaOptions("", words);
        assertEquals(compilers, options.replaceAll("(?s).*CICompilerCount=(\\d+).*|.+", "$1"), options);
    }

    /** What the launcher passes to Java on a machine with four cores. */
    private String javaOptions(String server, String words) throws Exception {
        Path bin = Files.createDirectory(folder.resolve("bin"));
        for (Map.Entry<String, String> program :
                Map.of("java", "echo \"$@\"", "nproc", "echo 4").entrySet()) {
            Path file = Files.writeString(bin.resolve(program.getKey()), "#!/bin/sh\n" + program.getValue() + "\n");
            assertTrue(file.toFile().setExecutable(true));
        }
        Map<String, String> environment = Map.of(
                "JAVA_HOME",
                folder.toString(),
                "PATH",
                bin + ":" + System.getenv("PATH"),
                "WHITTLE_SERVER",
                server,
                "WHITTLE_OPTS",
                "");
        String[] command = Stream.concat(Stream.of(installed.launcher()), Stream.of(words.split(" ", -1)))
                .toArray(String[]::new);
        return installed.start(environment, command).outcome().results();
    }

    @Test
    void printsTheBestSolutionOnSigterm() throws Exception {
        Running solve =
                installed.whittle("solve", "-v", "--log-file", "log", installed.write("m.fzn", Models.endless()));
        solve.await(solve.err(), "s +1 +41 ");
        solve.process().toHandle().destroy();
        assertEquals("chairs = 41;\n----------\n", solve.outcome().results());
        assertTrue(Files.readString(folder.resolve("log")).contains("INFO  compiled 42 variables"));
    }

    @Test
    void answersAtTheTimeLimitWhileStillReading() throws Exception {
        Running solve = installed.whittle("solve", "-t", "100", "-");
        try (OutputStream input = solve.process().getOutputStream()) {
            input.write("var 1..3: x;".getBytes(StandardCharsets.US_ASCII));
            input.flush();
            assertEquals("=====UNKNOWN=====\n", solve.outcome().results());
        }
    }

    @Test
    void printsTheBestSolutionWhenTheSearchRunsOutOfMemory() throws Exception {
        String model = installed.write("m.fzn", Models.TOO_DEEP);
        Outcome outcome = installed
                .start(Map.of("WHITTLE_OPTS", "-Xmx32m"), installed.launcher(), "solve", "-p", "1", model)
                .outcome();
        assertEquals(1, outcome.code());
        assertEquals("b = 0;\n----------\n", outcome.out());
        assertTrue(outcome.err().matches(RAISE_THE_HEAP), outcome.err());
    }

    @Test
    void saysWhatToRaiseWhenMemoryRunsOut() throws Exception {
        String model = installed.write("m.fzn", "array [1..50000000] of var int: a;\nsolve satisfy;");
        Outcome outcome = installed
                .start(Map.of("WHITTLE_OPTS", "-Xmx32m"), installed.launcher(), "solve", model)
                .outcome();
        assertEquals(1, outcome.code());
        assertTrue(outcome.err().matches(RAISE_THE_HEAP), outcome.err());
    }
}
