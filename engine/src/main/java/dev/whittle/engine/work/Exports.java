package dev.whittle.engine.work;

import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * What an explorer has found since it was last asked.
 *
 * @param solutions in the order found; none under {@link Goal#COUNT}
 * @param count how many solutions were found, listed or not
 * @param bound a new value of the objective that no solution beats
 * @param boundMember the portfolio member that proved that bound
 * @param nogoods worth sharing, and valid in the whole tree
 * @param proved whether a complete member has shown, whatever regions are left, that no solution exists or none beats
 *     the best one that this explorer has found or heard of; only under {@link Goal#BEST}
 * @param refutations no-goods on decisions, each of which closes all regions that contain it
 */
public record Exports(
        List<Solution> solutions,
        long count,
        OptionalLong bound,
        @Nullable String boundMember,
        List<Nogood> nogoods,
        boolean proved,
        List<Nogood> refutations) {
    public static final Exports NONE = new Exports(List.of(), 0, OptionalLong.empty(), null, List.of(), false);

    public Exports(
            List<Solution> solutions,
            long count,
            OptionalLong bound,
            @Nullable String boundMember,
            List<Nogood> nogoods,
            boolean proved) {
        this(solutions, count, bound, boundMember, nogoods, proved, List.of());
    }

    public boolean isEmpty() {
        return count == 0 && bound.isEmpty() && nogoods.isEmpty() && !proved && refutations.isEmpty();
    }
}
