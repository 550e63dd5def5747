package dev.whittle.engine.model;

import dev.whittle.engine.domain.Atom;
import java.util.List;

/**
 * The search that a model asks for. Variables that no phase names are labelled afterwards.
 *
 * @param warmStart atoms to try first; they may be infeasible
 * @param relaxed the variables of {@code relax_and_reconstruct}, or none
 * @param keepPercent the chance that each of those keeps its value in a neighbourhood
 */
public record SearchPlan(List<Phase> phases, Restarts restarts, List<Atom> warmStart, int[] relaxed, int keepPercent) {
    public static final SearchPlan NONE = of(List.of());

    public SearchPlan {
        phases = List.copyOf(phases);
        warmStart = List.copyOf(warmStart);
        if (keepPercent < 0 || keepPercent > 100) {
            throw new IllegalArgumentException("a percentage must lie in 0..100, not " + keepPercent);
        }
    }

    public static SearchPlan of(List<Phase> phases) {
        return new SearchPlan(phases, Restarts.NONE, List.of(), new int[0], 0);
    }
}
