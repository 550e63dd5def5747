package dev.whittle.cli.minizinc;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.whittle.cli.minizinc.Sample.Context;
import dev.whittle.cli.minizinc.Sample.Shape;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Calls without elements, on which the standard decompositions fail or differ between versions. Their truth is taken
 * from the definitions.
 */
class EmptyCallsTest {
    /** In these calls, {@code %1$s} stands for no integers and {@code %2$s} for no Booleans. */
    private static final List<String> TRUE = List.of(
            "circuit(%1$s)",
            "subcircuit(%1$s)",
            "strictly_increasing(%1$s)",
            "strictly_decreasing(%1$s)",
            "strictly_increasing(%2$s)",
            "strictly_decreasing(%2$s)",
            "regular(%1$s, 2, 1, [| 2 | 1 |], 1, {1})",
            "regular(%1$s, 2, 0..0, array2d(1..2, 0..0, [2, 1]), 1, {1})",
            "sliding_sum(1, 2, 2, %1$s)",
            "value_precede(1, 2, %1$s)",
            "value_precede_chain([1, 2], %1$s)",
            "seq_precede_chain(%1$s)",
            "nvalue(0, %1$s)");

    private static final List<String> FALSE = List.of(
            "regular(%1$s, 2, 1, [| 2 | 1 |], 1, {2})",
            "regular(%1$s, 2, 0..0, array2d(1..2, 0..0, [2, 1]), 1, {2})",
            "nvalue(1, %1$s)",
            "maximum_arg(%1$s, 1)",
            "minimum_arg(%2$s, 1)",
            "table([1], array2d(1..0, 1..1, [0 | row in 1..0]))",
            "table([true], array2d(1..0, 1..1, [true | row in 1..0]))");

    @ParameterizedTest
    @MethodSource("dev.whittle.cli.minizinc.MiniZincCompiler#both")
    void holdAsTheirDefinitionsSay(MiniZincCompiler compiler) throws IOException, InterruptedException {
        compiler.assumeInstalled();
        assertTruth(compiler, Context.ROOT, TRUE);
        assertTruth(
                compiler,
                Context.EQUIVALENCE,
                Stream.concat(TRUE.stream(), FALSE.stream()).toList());
    }

    private static void assertTruth(MiniZincCompiler compiler, Context context, List<String> calls)
            throws IOException, InterruptedException {
        List<Sample> samples = IntStream.range(0, calls.size())
                .mapToObj(number -> sample(calls.get(number), number, context))
                .toList();
        BatchFlattener flattener = new BatchFlattener(compiler, false);
        flattener.judge(samples);
        for (Sample sample : samples) {
            Set<List<Long>> atRoot = TRUE.contains(sample.global().name()) ? Set.of(List.of()) : Set.of();
            Set<List<Long>> expected = context == Context.ROOT ? atRoot : sample.reify(atRoot);
            assertEquals(new BatchFlattener.Verdict(expected, null), flattener.verdict(sample), sample::toString);
        }
    }

    private static Sample sample(String call, int number, Context context) {
        Global global = new Global(
                call,
                "globals",
                sample -> call.formatted(
                        "[v%d[1] | none in 1..0]".formatted(number), "[b%d[1] | none in 1..0]".formatted(number)));
        return Sample.of(global, 0, number, Shape.EMPTY, context);
    }
}
