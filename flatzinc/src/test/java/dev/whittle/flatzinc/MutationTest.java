package dev.whittle.flatzinc;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.flatzinc.syntax.FlatZincException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Damaged files are read or refused, and nothing else is ever thrown. */
class MutationTest {
    private static final int MUTANTS_PER_CASE = 200;
    private static final List<String> SPLINTERS = List.of(
            "[",
            "]",
            "(",
            ")",
            "{",
            "}",
            "..",
            "::",
            ";",
            ",",
            "=",
            "\"",
            "%",
            "\n",
            "\0",
            "-",
            "0x",
            "1e9",
            "1.5",
            "[]",
            "{}",
            "true",
            "var ",
            "set of ",
            "array [1..2] of ",
            "_reif",
            "_imp",
            "0",
            "-1",
            "4611686018427387903",
            "9223372036854775807",
            "-9223372036854775807",
            " :: output_var",
            " :: output_array([1..1])");

    @Test
    void noMutantEscapesWithAnotherException() throws IOException {
        int accepted = 0;
        int mutants = 0;
        for (Path file : Cases.files()) {
            String original = Files.readString(file, ISO_8859_1).replaceFirst("%.*\n", "");
            for (int seed = 0; seed < MUTANTS_PER_CASE; seed++, mutants++) {
                String mutant = mutate(original, new Random(31L * original.hashCode() + seed));
                try {
                    accepted += isAccepted(mutant) ? 1 : 0;
                } catch (RuntimeException | StackOverflowError e) {
                    throw new AssertionError(file.getFileName() + ", seed " + seed + ":\n" + mutant, e);
                }
            }
        }
        assertTrue(accepted > mutants / 100 && accepted < mutants / 2, accepted + " of " + mutants + " accepted");
    }

    private static boolean isAccepted(String text) throws IOException {
        FlatZinc flat;
        try {
            flat = FlatZinc.read(new ByteArrayInputStream(text.getBytes(ISO_8859_1)), "mutant");
        } catch (FlatZincException refusal) {
            assertTrue(refusal.getMessage().matches("mutant(:\\d+)?: .+"), refusal.getMessage());
            return false;
        }
        new SolutionPrinter(flat.outputs(), OutputStream.nullOutputStream())
                .print(new long[flat.model().variableCount()]);
        return true;
    }

    private static String mutate(String original, Random random) {
        StringBuilder text = new StringBuilder(original);
        for (int edits = 1 + random.nextInt(2); edits > 0 && !text.isEmpty(); edits--) {
            int from = random.nextInt(text.length());
            int to = Math.min(text.length(), from + 1 + random.nextInt(8));
            String splinter = SPLINTERS.get(random.nextInt(SPLINTERS.size()));
            switch (random.nextInt(5)) {
                case 0 -> text.delete(from, to);
                case 1 -> text.insert(from, splinter);
                case 2 -> text.replace(from, from + 1, splinter);
                case 3 -> text.insert(random.nextInt(text.length()), text.substring(from, to));
                default -> text.setCharAt(from, (char) random.nextInt(256));
            }
        }
        return text.toString();
    }
}
