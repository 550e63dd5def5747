package dev.whittle.cli.input;

import dev.whittle.cli.selectors.SourceConstraint;
import dev.whittle.flatzinc.CandidateFlatZinc;
import dev.whittle.flatzinc.CandidateFlatZinc.Candidate;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A model that has been read for an explanation.
 *
 * @param sources says what the user wrote for a candidate
 * @param fixed the constraints that should be candidates, but must hold always
 * @param outputModel MiniZinc's {@code .ozn} text, if the model was flattened here
 */
public record ExplainableModel(
        CandidateFlatZinc file,
        Function<Candidate, SourceConstraint> sources,
        List<SourceConstraint> fixed,
        byte @Nullable [] outputModel) {
    public static ExplainableModel ofFlatZinc(CandidateFlatZinc file, String name) {
        Function<Candidate, SourceConstraint> sources = candidate -> new SourceConstraint(
                name,
                candidate.place(),
                candidate.label(),
                Map.of(),
                candidate.text().get());
        return new ExplainableModel(
                file, sources, file.fixed().stream().map(sources).toList(), null);
    }

    /** The constraints of these candidates, in the order of the text. */
    public List<SourceConstraint> constraints(int[] candidates) {
        return IntStream.of(candidates)
                .mapToObj(file.candidates()::get)
                .sorted(Comparator.comparingLong(Candidate::place))
                .map(sources)
                .toList();
    }
}
