package dev.whittle.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.cli.process.Console;
import dev.whittle.serialization.checkpoint.CheckpointFile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Resumes checkpoints that release dc358fe wrote half way through, with {@code -p 2}. They are never written anew. */
class ReleasedCheckpointTest {
    private static final int QUEENS_SOLUTIONS = 14_200;
    private static final int LISTED = 7_000;

    /** The sum of the {@link #digits} of the solutions that the release printed. */
    private static final long LISTED_SUM = 567_056_596_596_877_590L;

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"-p 1", "-p 3 -f"})
    void aCountEndsExact(String flags) throws IOException {
        long saved = CheckpointFile.read(copy("count.ckpt")).progress().solutionCount();
        assertTrue(saved > QUEENS_SOLUTIONS / 3 && saved < 2 * QUEENS_SOLUTIONS / 3, saved + " were counted");
        assertEquals(
                QUEENS_SOLUTIONS,
                resume("count.ckpt", "queens.fzn", "--count " + flags).statistic("nSolutions"));
    }

    @Test
    void aListingPrintsExactlyTheRest() throws IOException {
        Outcome resumed = resume("listing.ckpt", "queens.fzn", "-a -p 2");
        List<Long> rest = resumed.results()
                .lines()
                .filter(line -> line.startsWith("q = "))
                .map(ReleasedCheckpointTest::digits)
                .distinct()
                .toList();
        assertEquals(QUEENS_SOLUTIONS - LISTED, rest.size());
        // Each solution has its mirror image, with which its digits add up to thirteen in every place.
        long all = QUEENS_SOLUTIONS / 2 * 0xDDDD_DDDD_DDDDL;
        assertEquals(all - LISTED_SUM, rest.stream().mapToLong(Long::longValue).sum());
        assertTrue(resumed.results().endsWith("==========\n"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"-p 1", "-p 2 -f"})
    void anOptimisationGoesOnFromItsIncumbent(String flags) throws IOException {
        String printed =
                resume("optimisation.ckpt", "golomb.fzn", "-i " + flags).results();
        assertTrue(printed.startsWith("mark = array1d(1..9, [0, 1, 3, 7, 15, 24, 35, 40, 53]);"), printed);
        assertTrue(printed.endsWith(", 44]);\n----------\n==========\n"), printed);
    }

    @Test
    void theIncumbentIsPrintedHoweverShortTheTimeLimit() throws IOException {
        String printed = resume("optimisation.ckpt", "golomb.fzn", "-t 1").results();
        assertTrue(printed.startsWith("mark = ") && printed.contains("----------"), printed);
    }

    /** The rows of the queens, as the digits of a hexadecimal number. */
    private static long digits(String line) {
        return Stream.of(
                        line.substring(line.indexOf('[') + 1, line.indexOf(']')).split(", ", -1))
                .mapToLong(Long::parseLong)
                .reduce(0, (number, digit) -> 16 * number + digit);
    }

    private Outcome resume(String checkpoint, String model, String flags) throws IOException {
        Stream<String> files = Stream.of(
                "solve",
                copy(model).toString(),
                "--checkpoint",
                copy(checkpoint).toString());
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int code = Main.run(
                new Console(out, new PrintStream(err, true, UTF_8), false),
                Stream.concat(files, Stream.of(flags.split(" ", -1))).toArray(String[]::new));
        return new Outcome(code, out.toString(UTF_8), err.toString(UTF_8));
    }

    private Path copy(String name) throws IOException {
        try (InputStream in = ReleasedCheckpointTest.class.getResourceAsStream("/released/" + name)) {
            Files.copy(in, folder.resolve(name), StandardCopyOption.REPLACE_EXISTING);
        }
        return folder.resolve(name);
    }
}
