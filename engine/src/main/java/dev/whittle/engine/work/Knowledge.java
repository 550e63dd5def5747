package dev.whittle.engine.work;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a search has learnt, for a checkpoint. No answer needs it, but a proof that is resumed without it starts nearly
 * anew. Like a shared no-good, it rests on the incumbent of its time.
 *
 * @param nogoods best first
 * @param solutions good ones that differ from each other, which only guide the search
 * @param cores where core-guided search stood, if it has run
 */
public record Knowledge(
        List<Nogood> nogoods,
        List<Solution> solutions,
        @Nullable SavedCores cores) {
    public static final Knowledge NONE = new Knowledge(List.of(), List.of(), null);

    public boolean isEmpty() {
        return nogoods.isEmpty() && solutions.isEmpty() && cores == null;
    }

    /** This, with each part that it lacks taken from older knowledge. A run may stop before it has taken that in. */
    public Knowledge orElse(Knowledge older) {
        boolean hasClauses = nogoods.stream().anyMatch(nogood -> nogood.size() > 1);
        return new Knowledge(
                hasClauses || older.nogoods.isEmpty() ? nogoods : older.nogoods,
                solutions.isEmpty() ? older.solutions : solutions,
                cores == null ? older.cores : cores);
    }

    /** The part that is in the user's terms, and so survives a change of presolve or of the networks. */
    public Knowledge forAnyNetwork() {
        return new Knowledge(nogoods.stream().filter(Nogood::fitsAnyNetwork).toList(), solutions, null);
    }
}
