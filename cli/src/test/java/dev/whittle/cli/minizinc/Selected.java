package dev.whittle.cli.minizinc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.cli.minizinc.MiniZincCompiler.Compilation;
import dev.whittle.cli.selectors.SelectorLibrary;
import dev.whittle.cli.selectors.SelectorSources;
import dev.whittle.cli.selectors.SourceConstraint;
import dev.whittle.engine.explain.InlineSolver;
import dev.whittle.engine.explain.Resources;
import dev.whittle.engine.explain.SelectorModel;
import dev.whittle.flatzinc.CandidateFlatZinc;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** A model as {@code whittle explain} flattens it, under either compiler. */
record Selected(CandidateFlatZinc file, SelectorModel problem, List<SourceConstraint> constraints) {
    static final Resources RESOURCES = new Resources(new InlineSolver(), 0, () -> false);

    static Selected of(MiniZincCompiler compiler, String model, boolean namedOnly)
            throws IOException, InterruptedException {
        SelectorSources sources = new SelectorSources(namedOnly);
        sources.add("model.mzn", model.getBytes(UTF_8));
        Map<String, String> library = MiniZincCompiler.library();
        library.replaceAll(SelectorLibrary::extend);
        Compilation compiled = compiler.flatten(
                library,
                new String(sources.rewritten("model.mzn", path -> path), UTF_8),
                SelectorLibrary.FLAGS.toArray(String[]::new));
        assertTrue(compiled.succeeded(), compiled::log);
        CandidateFlatZinc file = CandidateFlatZinc.read(
                new ByteArrayInputStream(compiled.flatZinc().getBytes(UTF_8)),
                "model.fzn",
                CandidateFlatZinc.Choice.MARKED);
        return new Selected(
                file,
                SelectorModel.of(file.flat().model(), file.conditionals(), file.selectors(), RESOURCES)
                        .orElseThrow(),
                file.candidates().stream()
                        .map(each -> sources.constraintOf(
                                (int) each.place(), each.label(), file.flat().names()::inUsersTerms))
                        .toList());
    }

    /** The positions of the constraints that pass a test. */
    int[] where(Predicate<SourceConstraint> test) {
        return IntStream.range(0, constraints.size())
                .filter(at -> test.test(constraints.get(at)))
                .toArray();
    }

    int[] selectors(int[] positions) {
        return IntStream.of(positions).map(at -> problem.selectors()[at]).toArray();
    }
}
