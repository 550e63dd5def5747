package dev.whittle.engine.explain;

import org.jspecify.annotations.Nullable;

/**
 * What is known of the fewest candidates without which a model has a solution.
 *
 * @param dropped in ascending order
 * @param solution one that meets all other candidates; null if none is known
 * @param leastSize no set that is smaller will do
 * @param proved whether the set is a smallest one, or, without a solution, whether no set will do
 */
public record CorrectionSet(int[] dropped, long @Nullable [] solution, int leastSize, boolean proved) {
    public static final CorrectionSet UNKNOWN = new CorrectionSet(new int[0], null, 0, false);
}
