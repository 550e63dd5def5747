package dev.whittle.cli.minizinc;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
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

    /** What Whittle's library reifies itself, mostly because the standard one cannot, or else affects. */
    static Stream<Global> reifiedHere() {
        Stream<Global> withOwnFile = Globals.all().stream()
                .filter(global -> Files.exists(LIBRARY.resolve("fzn_" + global.name() + "_reif.mzn")));
        return Stream.concat(withOwnFile, Globals.builtins());
    }

    @ParameterizedTest
    @MethodSource("reifiedHere")
    void isReifiedAsTrueForItsSolutionsAndAsFalseForAllElse(Global global) throws IOException, InterruptedException {
        assumeTrue(Flattener.isAvailable(), "MiniZinc is not installed");
        List<Sample> samples = IntStream.range(0, SAMPLES * BATCHES)
                .mapToObj(i -> Sample.plainAndReified(global, global.name().hashCode() + (long) i, 2 * i))
                .flatMap(List::stream)
                .toList();
        Map<Sample, Flattener.Verdict> verdicts = Flattener.judge(folder, global, samples, false);
        assertTrue(verdicts.values().stream().anyMatch(verdict -> verdict.refusal() == null), "all are refused");
        for (int i = 0; i < samples.size(); i += 2) {
            Flattener.Verdict plain = verdicts.get(samples.get(i));
            Sample reified = samples.get(i + 1);
            if (plain.refusal() != null) {
                continue;
            }
            Set<List<Long>> solutions = verdicts.get(reified).solutions();
            assertEquals(plain.solutions(), where(solutions, 1), reified::toString);
            assertEquals(samples.get(i).assignments(), solutions.size(), reified::toString);
            assertTrue(Collections.disjoint(plain.solutions(), where(solutions, 0)), reified::toString);
        }
    }

    /** The solutions that end in a truth value, without it. */
    private static Set<List<Long>> where(Set<List<Long>> solutions, long truth) {
        return solutions.stream()
                .filter(solution -> solution.get(solution.size() - 1) == truth)
                .map(solution -> solution.subList(0, solution.size() - 1))
                .collect(Collectors.toSet());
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
