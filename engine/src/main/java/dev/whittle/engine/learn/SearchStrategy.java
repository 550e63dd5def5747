package dev.whittle.engine.learn;

import dev.whittle.engine.branch.SearchOrder;
import dev.whittle.engine.model.Restarts;
import dev.whittle.engine.model.ValueChoice;
import dev.whittle.engine.model.VariableChoice;
import dev.whittle.engine.search.SearchSpace;
import org.jspecify.annotations.Nullable;

/**
 * How a trailed search branches and restarts.
 *
 * @param heuristic the choice among kept variables; none for the model's own search
 * @param activityShare for a learning search, the part of its runs in which it branches on the most active atoms
 * @param followsIncumbent whether it tries the values of the best solution first
 * @param decay how much a conflict counts against the next
 */
public record SearchStrategy(
        @Nullable VariableChoice heuristic,
        Restarts restarts,
        double activityShare,
        boolean followsIncumbent,
        double decay) {

    public SearchOrder order(SearchSpace space) {
        if (heuristic == null) {
            return SearchOrder.annotated(space.compiled(), space.objective());
        }
        // Restarts gain most when each run looks somewhere else, and so do threads that differ only in their seeds.
        ValueChoice values = restarts.kind() == Restarts.Kind.NONE ? ValueChoice.MIN : ValueChoice.SPLIT_RANDOM;
        return SearchOrder.free(space.compiled(), space.objective(), heuristic, values);
    }
}
