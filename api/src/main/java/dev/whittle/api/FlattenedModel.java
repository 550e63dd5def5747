package dev.whittle.api;

import dev.whittle.cluster.job.Progress;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * A model at one moment, in the engine's terms.
 *
 * @param source a snapshot, which nothing changes
 * @param objectives as the user sees them
 * @param combined the same, in as few sums as hold them
 * @param rank which of those is the engine's objective
 * @param kept holds the search for solves under assumptions, once there is one and while no thread uses it
 */
record FlattenedModel(
        ModelDefinition source,
        List<Criterion> objectives,
        List<Criterion> combined,
        int rank,
        dev.whittle.engine.model.Model flat,
        AtomicReference<@Nullable KeptSearch> kept) {

    /** How many of the first variables are the user's. */
    int declared() {
        return source.variables.size();
    }

    Solution solution(dev.whittle.engine.work.Solution found) {
        return solution(found.values());
    }

    Solution solution(long[] values) {
        return new Solution(source, objectives, Arrays.copyOf(values, declared()));
    }

    Statistics statistics(Progress progress) {
        return new Statistics(
                progress, combined.isEmpty() ? 1 : combined.get(rank).scale());
    }
}
