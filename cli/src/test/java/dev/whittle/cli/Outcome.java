package dev.whittle.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;

import dev.whittle.cli.process.Console;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.regex.Pattern;

/** How a command ended, and what it printed. */
record Outcome(int code, String out, String err) {
    /** Runs a command in this process. */
    static Outcome run(String... words) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int code = Main.run(new Console(out, new PrintStream(err, true, UTF_8), false), words);
        return new Outcome(code, out.toString(UTF_8), err.toString(UTF_8));
    }

    /** The results of a command that must have succeeded. */
    String results() {
        assertEquals(0, code, err);
        return out;
    }

    long solutions() {
        return results().lines().filter("----------"::equals).count();
    }

    /** The last value printed under this name. */
    long statistic(String name) {
        String value = Pattern.compile("^%%%mzn-stat: " + name + "=(-?\\d+)$", Pattern.MULTILINE)
                .matcher(results())
                .results()
                .map(found -> found.group(1))
                .reduce(null, (earlier, later) -> later);
        assertNotNull(value, name + " is not in:\n" + out);
        return Long.parseLong(value);
    }
}
