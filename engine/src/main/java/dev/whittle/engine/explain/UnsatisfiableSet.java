package dev.whittle.engine.explain;

import org.jspecify.annotations.Nullable;

/**
 * What is known of why a model has no solution.
 *
 * @param candidates in ascending order; they cannot hold together. Null unless the model is known to have no solution
 * @param needed how many of them are known to be needed for that
 * @param solution one that meets all candidates, if there is one after all
 * @param checks how many subsets have been tried
 */
public record UnsatisfiableSet(int @Nullable [] candidates, int needed, long @Nullable [] solution, int checks) {
    public static final UnsatisfiableSet UNKNOWN = new UnsatisfiableSet(null, 0, null, 0);

    public boolean isMinimal() {
        return candidates != null && needed == candidates.length;
    }
}
