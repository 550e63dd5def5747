package dev.whittle.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(120)
class GapTest {
    /** Its solutions come one by one, and its bound is 100 from the start. */
    private static final String CLIMB = Models.CLIMB.replace("1..3", "1..100");

    /** Likewise, in steps of 0.1 up to 10.0. */
    private static final String DECIMAL_CLIMB = """
            var 1..100: n; var float: f; var float: x :: output_var;
            constraint int2float(n, f); constraint float_lin_eq([0.1, -1.0], [f, x], 0.0);
            solve :: int_search([n], input_order, indomain_min, complete) maximize x;
            """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "false, --gap 0.05, 95",
        "false, --gap=5e-2, 95",
        "false, --absolute-gap 7.9, 93",
        "false, --gap .05 --absolute-gap 20, 80",
        "false, --absolute-gap 1e300, 1",
        "true, --gap 0.05, 9.5",
        "true, --absolute-gap 0.3, 9.7",
        "true, --absolute-gap 0.299, 9.8",
    })
    void stopsAtTheFirstSolutionThatIsGoodEnough(boolean decimal, String flags, String value) throws IOException {
        assertEquals(
                "x = " + value + ";\n----------\n",
                solve(decimal ? DECIMAL_CLIMB : CLIMB, "-p 1 " + flags).results());
    }

    @Test
    void endsASolveThatWouldNeverFinishAndSaysWhoProvedTheBound() throws IOException {
        String out = solve(Models.endless(), "-p 2 -f --json --gap 0.98").results();
        assertTrue(out.contains("\"status\":\"satisfied\",\"ending\":\"gap_limit\""), out);
        assertTrue(out.matches("(?s).*\"boundMember\":\"[a-z-]+\",\"boundNode\":\"coordinator\".*"), out);
    }

    @Test
    void aResumedRunKeepsWhatWasProvedAndGoesOnToTheOptimum() throws IOException {
        String saved = folder.resolve("saved").toString();
        assertEquals(
                "x = 50;\n----------\n",
                solve(CLIMB, "-p 1 --gap 0.5 --checkpoint", saved).results());
        assertEquals(
                "x = 50;\n----------\n",
                solve(CLIMB, "-p 1 --gap 0.5 --checkpoint", saved).results());
        assertEquals(
                "x = 90;\n----------\n",
                solve(CLIMB, "-p 1 --gap 0.1 --checkpoint", saved).results());
        assertEquals(
                "x = 100;\n----------\n==========\n",
                solve(CLIMB, "-p 1 --checkpoint", saved).results());
    }

    @Test
    void hasNoEffectWithoutAnObjective() throws IOException {
        assertEquals(
                3, solve(Models.THREE_VALUES, "-a --gap 1 --absolute-gap 9").solutions());
        assertEquals(100, solve(CLIMB, "--count --gap 1").statistic("nSolutions"));
    }

    @ParameterizedTest
    @CsvSource({"--gap, 5", "--gap, 5%", "--gap, NaN", "--gap, -0.1", "--absolute-gap, -1", "--absolute-gap, 1e99999"})
    void refusesWhatIsNoGap(String flag, String value) throws IOException {
        Outcome outcome = solve(CLIMB, flag, value);
        assertEquals(2, outcome.code());
        assertTrue(outcome.err().contains(flag + " takes a "), outcome.err());
        assertFalse(outcome.out().contains("x ="));
    }

    private Outcome solve(String model, String flags, String... more) throws IOException {
        String file = Files.writeString(folder.resolve("m.fzn"), model).toString();
        String[] words = Stream.of(new String[] {"solve", file}, flags.split(" ", -1), more)
                .flatMap(Stream::of)
                .toArray(String[]::new);
        return Outcome.run(words);
    }
}
