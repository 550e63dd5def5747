package dev.whittle.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.cli.process.Console;
import dev.whittle.serialization.checkpoint.CheckpointFile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Presolve as the command line shows it. */
class PresolveFlagTest {
    @TempDir
    Path folder;

    /** Pigeons that each need a hole of their own, and a search for them. */
    private static String pigeons(int count, int holes) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < count; i++) {
            text.append("var 1..%d: p%d :: output_var;\n".formatted(holes, i));
        }
        for (int i = 0; i < count * count; i++) {
            text.append(i / count < i % count ? "constraint int_ne(p%d, p%d);\n".formatted(i / count, i % count) : "");
        }
        String all = IntStream.range(0, count).mapToObj(i -> "p" + i).collect(Collectors.joining(","));
        return text + "solve :: int_search([" + all + "], input_order, indomain_min, complete) satisfy;";
    }

    @Test
    void anInspectionTellsWhatItDid() throws IOException {
        String model = pigeons(5, 6);
        String inspection = run("inspect", model, "-f").results();
        assertTrue(inspection.matches("(?s).*Presolved.*cliques of disequalities +1\n.*Compiled.*"), inspection);
        assertFalse(run("inspect", model, "--presolve off").results().contains("Presolved"));
    }

    @Test
    void anyOtherValueIsRefused() throws IOException {
        Outcome outcome = run("solve", pigeons(2, 2), "--presolve maybe");
        assertNotEquals(0, outcome.code());
        assertTrue(outcome.err().contains("takes on or off, not 'maybe'"), outcome.err());
    }

    @Test
    void onlyAFreeSearchForOneSolutionDropsSolutions() throws IOException {
        assertTrue(storesReductions("-f"));
        assertFalse(storesReductions("-s"));
        assertFalse(storesReductions("-f --presolve off"));
        assertFalse(storesReductions("-f -n 2"));
        assertFalse(storesReductions("-f --count"));
        assertEquals(120, run("solve", pigeons(4, 5), "-f -a -p 1").solutions());
    }

    @Test
    void withoutItTheModelsOwnSearchIsAsReleased() throws IOException {
        Outcome outcome = run("solve", pigeons(7, 6), "-s -p 1 --presolve off");
        assertEquals(720, outcome.statistic("failures"));
    }

    private boolean storesReductions(String flags) throws IOException {
        Path file = folder.resolve("saved");
        Files.deleteIfExists(file);
        run("solve", pigeons(4, 5), flags + " -p 1 --checkpoint " + file).results();
        return !CheckpointFile.read(file).job().reductions().isEmpty();
    }

    private Outcome run(String command, String model, String flags) throws IOException {
        Path file = Files.writeString(folder.resolve("model.fzn"), model);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int code = Main.run(
                new Console(out, new PrintStream(err, true, UTF_8), false),
                Stream.concat(Stream.of(command, file.toString()), Stream.of(flags.split(" ", -1)))
                        .toArray(String[]::new));
        return new Outcome(code, out.toString(UTF_8), err.toString(UTF_8));
    }
}
