package dev.whittle.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;

import java.util.regex.Pattern;

/** How a command ended, and what it printed. */
record Outcome(int code, String out, String err) {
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
