package dev.whittle.cli.minizinc;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each global has the same solutions with Whittle's MiniZinc library as with the standard decompositions. */
class GlobalsTest {
    static final Path LIBRARY = Path.of("../deploy/minizinc/lib");

    /** The system property {@code whittle.effort} multiplies the number of batches. */
    private static final int BATCHES = Integer.getInteger("whittle.effort", 1);

    private static final int SAMPLES = 12;

    @TempDir
    Path folder;

    @Test
    void everyFileOfTheLibraryIsCompared() throws IOException {
        try (Stream<Path> files = Files.list(LIBRARY)) {
            Set<String> mapped = files.map(file -> file.getFileName().toString())
                    .filter(name -> name.startsWith("fzn_"))
                    .map(name -> name.replaceAll("^fzn_|(_reif)?\\.mzn$", ""))
                    .collect(Collectors.toCollection(TreeSet::new));
            assertFalse(mapped.isEmpty());
            Globals.all().forEach(global -> mapped.remove(global.name()));
            assertEquals(Set.of(), mapped, "add these to Globals");
        }
    }

    @ParameterizedTest
    @MethodSource("dev.whittle.cli.minizinc.Globals#all")
    void meansWhatItsDecompositionMeans(Global global) throws IOException, InterruptedException {
        assumeTrue(Flattener.isAvailable(), "MiniZinc is not installed");
        long solutions = 0;
        for (int batch = 0; batch < BATCHES; batch++) {
            long seed = (long) global.name().hashCode() * SAMPLES + (long) batch * SAMPLES;
            List<Sample> samples = IntStream.range(0, SAMPLES)
                    .mapToObj(i -> Sample.of(global, seed + i, i))
                    .toList();
            solutions += compare(global, samples);
        }
        assertTrue(solutions > 0, "the standard library refuses every sample, or gives none a solution");
    }

    /** Counts the solutions compared. What the standard library refuses, Whittle's may accept or refuse. */
    private long compare(Global global, List<Sample> samples) throws IOException, InterruptedException {
        Map<Sample, Flattener.Verdict> expected = Flattener.judge(folder, global, samples, true);
        List<Sample> meaningful = samples.stream()
                .filter(sample -> expected.get(sample).refusal() == null)
                .toList();
        Map<Sample, Flattener.Verdict> found = Flattener.judge(folder, global, meaningful, false);
        for (Sample sample : meaningful) {
            Flattener.Verdict verdict = found.get(sample);
            assertNull(verdict.refusal(), sample::toString);
            Set<List<Long>> solutions = expected.get(sample).solutions();
            assertEquals(List.of(), someOf(solutions, verdict.solutions()), () -> "solutions are lost in " + sample);
            assertEquals(List.of(), someOf(verdict.solutions(), solutions), () -> "solutions are added to " + sample);
        }
        return meaningful.stream()
                .mapToLong(sample -> found.get(sample).solutions().size())
                .sum();
    }

    private static List<List<Long>> someOf(Set<List<Long>> solutions, Set<List<Long>> except) {
        return solutions.stream()
                .filter(solution -> !except.contains(solution))
                .limit(3)
                .toList();
    }
}
