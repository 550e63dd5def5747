package dev.whittle.cli;

import static dev.whittle.cli.Outcome.run;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.cli.process.Console;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The commands, inside this JVM. */
class MainTest {
    private static final String UNREACHABLE = """
            var 1..3: x :: output_var; var 1..3: lost; var 1..3: stray;
            constraint int_lt(lost, stray); constraint int_lin_ne([1, 1], [lost, stray], 4);
            solve :: int_search([x], input_order, indomain_min, complete) satisfy;
            """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "false, -p 1, 1, false",
        "false, -i, 1, false",
        "false, -a, 1 2 3, true",
        "false, -n 0, 1 2 3, true",
        "false, -n 2, 1 2, false",
        "false, -a -n 1, 1, false",
        "false, -n 9, 1 2 3, true",
        "true, -p 1, 3, true",
        "true, -i, 1 2 3, true",
        "true, -a -r 18446744073709551611, 1 2 3, true",
        "true, -n 2, 1 2, false",
    })
    void printsTheSolutionsThatTheFlagsAskFor(boolean optimise, String flags, String values, boolean complete)
            throws IOException {
        String expected = values.replaceAll("(\\d) ?", "x = $1;\n----------\n") + (complete ? "==========\n" : "");
        String model = optimise ? Models.CLIMB : Models.CLIMB.replace("maximize x", "satisfy");
        assertEquals(expected, solve(model, "-p 1 " + flags).results());
    }

    @Test
    void printsNoImprovementBeyondTheLimit() throws IOException {
        String model = Models.CLIMB.replace("1..3", "1..100000");
        for (int limit = 1; limit <= 4; limit++) {
            // A listening coordinator's threads do not know the limit, so even a single one runs past it.
            assertEquals(
                    limit, solve(model, "-p 1 --listen 127.0.0.1:0 -n " + limit).solutions());
        }
    }

    @Test
    void repeatsTheBestSolutionWhenResumedAtTheLimit() throws IOException {
        String flags = "-p 1 -n 2 --checkpoint " + folder.resolve("saved");
        assertEquals(2, solve(Models.CLIMB, flags).solutions());
        assertEquals(1, solve(Models.CLIMB, flags).solutions());
    }

    @Test
    void marksUnsatisfiableAndUnbounded() throws IOException {
        assertEquals("=====UNSATISFIABLE=====\n", solve(Models.queens(3), "-a").results());
        String unbounded = "var int: x :: output_var; solve :: int_search([x], input_order, indomain_min) minimize x;";
        assertEquals("=====UNBOUNDED=====\n", solve(unbounded, "-p 1").results());
    }

    @Test
    void countsWithoutPrinting() throws IOException {
        assertEquals(
                "==========\n%%%mzn-stat: nSolutions=92\n%%%mzn-stat-end\n",
                solve(Models.queens(8), "--count -p 2").results());
    }

    @Test
    void stopsAtTheTimeLimitWithoutAProof() throws IOException {
        String out = solve(Models.endless(), "-t 300").results();
        assertTrue(out.equals("chairs = 41;\n----------\n") || out.equals("=====UNKNOWN=====\n"), out);
    }

    @Test
    void endsTheStatisticsWithTheMembers() throws IOException {
        Outcome outcome = solve(Models.CLIMB, "-s -p 1");
        assertEquals(3, outcome.statistic("objective"));
        assertEquals(1, outcome.statistic("variables"));
        assertEquals(0, outcome.statistic("statesSent"));
        List<String> lines = outcome.out().lines().toList();
        assertTrue(lines.get(lines.size() - 2).startsWith("%%%mzn-stat: member_"), outcome.out());
        assertEquals("%%%mzn-stat-end", lines.get(lines.size() - 1));
    }

    @Test
    void printsJsonLines() throws IOException {
        String model = "var 2..2: x :: output_var; array [1..4] of var bool: b :: output_array([1..2, 0..1]) "
                + "= [true, false, false, false]; solve minimize x;";
        List<String> lines = solve(model, "--json").results().lines().toList();
        assertTrue(lines.stream().allMatch(line -> line.matches("\\{\"type\":\"\\w+\",.*}")), lines.toString());
        String values = "\"values\":{\"x\":2,\"b\":[[true,false],[false,false]]}}";
        assertEquals(1, lines.stream().filter(line -> line.endsWith(values)).count(), lines.toString());
        assertTrue(lines.get(lines.size() - 1).startsWith("{\"type\":\"result\",\"status\":\"optimal\""));
    }

    @Test
    void printsAFloatObjectiveAsAFloatAlsoAfterResuming() throws IOException {
        String flags = "-p 1 -s --checkpoint " + folder.resolve("saved");
        String first = solve(Models.DECIMAL_CLIMB, flags + " -n 1").results();
        assertTrue(first.startsWith("worth = 0.7;\n%%%mzn-stat: objective=0.7\n"), first);
        String resumed = solve(Models.DECIMAL_CLIMB, flags).results();
        assertTrue(resumed.startsWith("worth = 2.1;\n%%%mzn-stat: objective=2.1\n"), resumed);
        assertTrue(resumed.contains("objective=2.1\n%%%mzn-stat: objectiveBound=2.1\n"), resumed);
    }

    @Test
    void printsFloatsInJson() throws IOException {
        String out = solve(Models.DECIMAL_CLIMB, "--json -f -p 1").results();
        for (String part : List.of(
                "{\"type\":\"solution\",\"objective\":2.1,",
                "\"values\":{\"worth\":2.1}",
                "\"objective\":2.1,\"bound\":2.1,",
                "\"objective\":2.1,\"objectiveBound\":2.1,",
                "no solution beats 2.1\"")) {
            assertTrue(out.contains(part), part + " is not in:\n" + out);
        }
    }

    @Test
    void warnsOfUnreachableVariablesAndRefusesThemIfStrict() throws IOException {
        Outcome lenient = solve(UNREACHABLE, "-a");
        assertEquals(3, lenient.solutions());
        assertTrue(lenient.err().contains("cannot reach lost, stray"), lenient.err());
        assertRefused(solve(UNREACHABLE, "--strict"), "cannot reach lost, stray");
        assertEquals("", solve(Models.CLIMB, "--strict").err());
        assertTrue(run("inspect", write(UNREACHABLE)).results().endsWith("  lost\n  stray\n"));
    }

    @Test
    void resumesFromACheckpointOfTheSameModelOnly() throws IOException {
        String flags = "-p 1 --checkpoint " + folder.resolve("saved");
        assertEquals(
                92,
                solve(Models.queens(8), flags + " -a -n 10").solutions()
                        + solve(Models.queens(8), flags + " -a").solutions());
        assertRefused(solve(Models.queens(7), flags + " -a"), "saved");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "-p 0 | -p takes a number from 1 to",
                "-t soon | -t takes a whole number",
                "-n -1 | -n takes a number of at least 0",
                "-r 1.5 | -r takes a whole number of 64 bits",
                "--eliminate often | none of adaptive",
                "--portfolio nobody | nobody",
                "--wait-for 2 | --wait-for needs --listen",
                "--listen nowhere | HOST:PORT",
                "--listen 127.0.0.1:0 --tls certs --insecure | exclude each other",
                "--checkpoint c --checkpoint-every 0 | positive number of seconds",
                "--log-file /no/such/folder/log | cannot write the log",
                "--stricct | --strict",
                "data.dzn | one file, without data",
            })
    void refusesMistakenFlags(String flags, String message) throws IOException {
        assertRefused(solve(Models.THREE_VALUES, flags), message);
    }

    @Test
    void refusesBadInputInOneLine() throws IOException {
        Outcome outcome = solve("var 1..3: x;\nconstraint nonsense(x);\nsolve satisfy;", "-a");
        assertRefused(outcome, "a model.fzn:2: unknown constraint nonsense");
        assertEquals(1, outcome.err().lines().count());
        assertRefused(run("solve", "missing.fzn"), "missing.fzn: no such file");
        assertRefused(run("solve", "missing.mzn"), "missing.mzn: no such file");
        assertRefused(run("solve"), "FILE");
        assertRefused(run("worker"), "--join");
        assertRefused(run(), "Usage: whittle");
    }

    @Test
    void stopsWhenItsReaderHasGone() throws IOException {
        OutputStream gone = OutputStream.nullOutputStream();
        gone.close();
        Console console = new Console(gone, new PrintStream(OutputStream.nullOutputStream()), false);
        assertEquals(1, Main.run(console, "solve", "-a", write(Models.queens(20))));
    }

    @Test
    void listsThePortfolioAndCompletesFlags() throws IOException {
        List<String> members = run("portfolio")
                .results()
                .lines()
                .map(line -> line.split(" ", -1)[0])
                .toList();
        assertEquals(
                1,
                solve(Models.THREE_VALUES, "--portfolio " + String.join(",", members))
                        .solutions());
        assertTrue(run("completion").results().contains("--checkpoint-every"));
        assertTrue(run("solve", "--help").results().contains("--copy-distance"));
    }

    @Test
    void makesCertificatesButOverwritesNone() {
        String authority = folder.resolve("authority").toString();
        assertEquals(0, run("certs", authority).code());
        assertEquals(
                0,
                run("certs", folder.resolve("node").toString(), "--from", authority)
                        .code());
        assertTrue(Files.exists(folder.resolve("node/tls.key")));
        assertFalse(Files.exists(folder.resolve("node/ca.key")));
        assertRefused(run("certs", authority), "already holds");
    }

    private static void assertRefused(Outcome outcome, String message) {
        assertEquals(2, outcome.code(), outcome.err());
        assertEquals("", outcome.out());
        assertTrue(outcome.err().contains(message) && !outcome.err().contains("\tat "), outcome.err());
    }

    private Outcome solve(String model, String flags) throws IOException {
        return run(Stream.concat(Stream.of("solve", write(model)), Stream.of(flags.split(" ", -1)))
                .toArray(String[]::new));
    }

    private String write(String model) throws IOException {
        return Files.writeString(folder.resolve("a model.fzn"), model).toString();
    }
}
