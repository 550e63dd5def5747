package dev.whittle.serialization.checkpoint;

import dev.whittle.engine.work.Frontier;
import dev.whittle.engine.work.Knowledge;
import dev.whittle.engine.work.Solution;
import dev.whittle.engine.work.Statistics;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * The open subproblems, incumbent and counters of a solve: the part of a checkpoint that each save replaces.
 *
 * @param frontiers the disjoint parts of the tree that are left; none once the search is complete
 * @param incumbent the best solution, with which the finished parts may have been pruned
 * @param bound a value of the objective that no solution beats
 * @param solutionCount the solutions found outside the frontiers
 * @param knowledge what the search has learnt, which rests on the incumbent
 * @param origin the release and settings whose variables the knowledge names, beyond the user's
 */
public record SearchProgress(
        List<Frontier> frontiers,
        @Nullable Solution incumbent,
        OptionalLong bound,
        long solutionCount,
        Statistics statistics,
        Knowledge knowledge,
        String origin) {
    /** Of a search that has learnt nothing. */
    public SearchProgress(
            List<Frontier> frontiers,
            @Nullable Solution incumbent,
            OptionalLong bound,
            long solutionCount,
            Statistics statistics) {
        this(frontiers, incumbent, bound, solutionCount, statistics, Knowledge.NONE, "");
    }

    public SearchProgress {
        frontiers = List.copyOf(frontiers);
        if (solutionCount < 0) {
            throw new IllegalArgumentException("the number of solutions cannot be " + solutionCount);
        }
    }

    public SearchProgress with(Knowledge learnt, String learntBy) {
        return new SearchProgress(frontiers, incumbent, bound, solutionCount, statistics, learnt, learntBy);
    }
}
