package dev.whittle.cli.minizinc;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.whittle.cli.minizinc.MiniZincCompiler.Compilation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Each global has the same solutions with Whittle's MiniZinc library as with the standard decompositions, under both
 * compilers. {@code -Dwhittle.globals=PATTERN} tries only the globals whose names match.
 */
class GlobalsTest {
    private static final String CHOSEN = System.getProperty("whittle.globals", ".*");
    private static final List<Global> GLOBALS = Globals.all().stream()
            .filter(global -> global.name().matches(CHOSEN))
            .toList();
    private static final List<Trial> TRIALS = Trial.of(GLOBALS);

    private static final Map<MiniZincCompiler, Comparison> COMPARISONS = new HashMap<>();

    private static final Pattern PREDICATE = Pattern.compile("(?m)^predicate (\\w+)\\([^)]*\\)[^=;]*([=;])");

    /** Floats and assumptions have tests of their own. */
    private static final String NOT_SAMPLED = ".*float.*|fzn_assume";

    /** Later versions of MiniZinc rewrite these to others. */
    private static final String ONLY_IN_2_6 =
            "fzn_(strictly_)?decreasing_.*|fzn_strictly_increasing_bool|whittle_arg_.*_reif";

    /** Only the current MiniZinc is known to have these. */
    private static final String RECENT = ".*cumulatives.*";

    @TestFactory
    Stream<DynamicTest> meansWhatItsDecompositionMeans() {
        return MiniZincCompiler.both().stream()
                .flatMap(compiler -> GLOBALS.stream()
                        .filter(global -> isTried(global, compiler))
                        .map(global -> dynamicTest(global + " under " + compiler, () -> compare(compiler, global))));
    }

    /** MiniZinc shows which predicates it has expanded by a trace in each, and which it has kept in the FlatZinc. */
    @ParameterizedTest
    @MethodSource("dev.whittle.cli.minizinc.MiniZincCompiler#both")
    void theSamplesUseEveryPredicateOfTheLibrary(MiniZincCompiler compiler) throws IOException, InterruptedException {
        assumeTrue(CHOSEN.equals(".*"), "only some globals are tried");
        Comparison comparison = flattened(compiler);
        List<Sample> samples = new ArrayList<>();
        for (Sample sample : comparison.meaningful(trialsUnder(compiler)).stream()
                .flatMap(Trial::samples)
                .toList()) {
            if (!comparison.verdict(sample).solutions().isEmpty()) {
                samples.add(sample);
            }
        }
        Map<String, String> library = MiniZincCompiler.library();
        Set<String> unused = library.values().stream()
                .flatMap(text -> PREDICATE.matcher(text).results())
                .map(predicate -> predicate.group(1))
                .collect(Collectors.toCollection(TreeSet::new));
        assertTrue(unused.contains("fzn_circuit") && unused.contains("whittle_circuit"), unused::toString);
        library.replaceAll((name, text) -> PREDICATE
                .matcher(text)
                .replaceAll(found -> found.group(2).equals(";")
                        ? "$0"
                        : "$0 let { bool: traced = trace(\"constraint $1()\\\\n\", true) } in"));

        Compilation traced = compiler.flatten(library, BatchFlattener.model(samples), "-O0", "--no-output-ozn");

        assertTrue(traced.succeeded(), traced::log);
        Pattern.compile("(?m)^constraint (\\w+)\\(")
                .matcher(traced.out() + traced.log() + traced.flatZinc())
                .results()
                .forEach(call -> unused.remove(call.group(1)));
        boolean old = compiler.is26();
        unused.removeIf(name -> name.matches(NOT_SAMPLED)
                || (!old && name.matches(ONLY_IN_2_6))
                || (compiler != WasmMiniZinc.INSTANCE && name.matches(RECENT)));
        assertEquals(Set.of(), unused, "add calls that reach these to Globals");
    }

    /** An explanation puts each constraint under a selector. The usual effort takes the last trial of each global. */
    @ParameterizedTest
    @MethodSource("dev.whittle.cli.minizinc.MiniZincCompiler#both")
    void meansTheSameUnderASelector(MiniZincCompiler compiler) throws IOException, InterruptedException {
        Comparison comparison = flattened(compiler);
        Map<Sample, Set<List<Long>>> solutions = new LinkedHashMap<>();
        for (Global global :
                GLOBALS.stream().filter(each -> isTried(each, compiler)).toList()) {
            Path own = MiniZincCompiler.SOLVER_FOLDER.resolve("lib/fzn_" + global.name() + ".mzn");
            if (!global.reifiable() && !Files.exists(own)) {
                continue; // the standard library refuses it under a selector, so it holds always
            }
            List<Trial> trials = comparison.meaningful(trialsOf(global));
            for (Trial trial : trials.subList(Trial.EFFORT == 1 ? trials.size() - 1 : 0, trials.size())) {
                solutions.put(trial.plain(), comparison.verdict(trial.plain()).solutions());
            }
        }
        SelectorCheck.run(compiler, solutions);
    }

    private static void compare(MiniZincCompiler compiler, Global global) throws IOException, InterruptedException {
        Comparison comparison = flattened(compiler);
        List<String> faults = new ArrayList<>();
        long solutions = 0;
        for (Trial trial : comparison.meaningful(trialsOf(global))) {
            comparison.fault(trial).ifPresent(faults::add);
            solutions += comparison.verdict(trial.plain()).solutions().size();
        }
        assertTrue(faults.isEmpty(), () -> global + " under " + compiler + ":\n" + String.join("\n\n", faults));
        assertTrue(
                solutions > 0, "the standard library refuses every sample of " + global + ", or none has a solution");
    }

    /**
     * The comparison under this compiler, with all trials flattened. The native one starts quickly, and takes one global
     * at a time. With the usual effort, the other takes all at once, and goes by the native one where that saves starts.
     */
    private static Comparison flattened(MiniZincCompiler compiler) throws IOException, InterruptedException {
        compiler.assumeInstalled();
        Comparison comparison = COMPARISONS.get(compiler);
        if (comparison == null) {
            comparison = new Comparison(compiler);
            if (compiler == WasmMiniZinc.INSTANCE && Trial.EFFORT == 1) {
                comparison.presume(flattened(NativeMiniZinc.INSTANCE));
                comparison.flattenPlain(TRIALS);
            } else {
                flattenEachGlobal(comparison, compiler);
            }
            comparison.flattenReified(trialsUnder(compiler));
            COMPARISONS.put(compiler, comparison);
        }
        return comparison;
    }

    private static void flattenEachGlobal(Comparison comparison, MiniZincCompiler compiler)
            throws IOException, InterruptedException {
        List<Callable<Global>> batches = new ArrayList<>();
        for (Global global : GLOBALS) {
            batches.add(() -> {
                comparison.flattenPlain(isTried(global, compiler) ? trialsOf(global) : List.of());
                return global;
            });
        }
        ExecutorService cores =
                Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors());
        try {
            for (Future<Global> batch : cores.invokeAll(batches)) {
                batch.get();
            }
        } catch (ExecutionException failure) {
            throw new IOException(failure.getCause());
        } finally {
            cores.shutdownNow();
        }
    }

    private static boolean isTried(Global global, MiniZincCompiler compiler) {
        return !global.recent() || compiler == WasmMiniZinc.INSTANCE;
    }

    private static List<Trial> trialsUnder(MiniZincCompiler compiler) {
        return TRIALS.stream()
                .filter(trial -> isTried(trial.global(), compiler))
                .toList();
    }

    private static List<Trial> trialsOf(Global global) {
        return TRIALS.stream().filter(trial -> trial.global().equals(global)).toList();
    }
}
