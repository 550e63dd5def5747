package dev.whittle.cluster.job;

import dev.whittle.engine.work.Solution;
import dev.whittle.engine.work.Statistics;
import java.time.Duration;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * A solve at one moment.
 *
 * @param elapsed since the start of this run
 * @param solutions how many were found, in this run and those that it resumes; when optimising, the improving ones
 * @param incumbent the best solution, under {@code Goal.BEST}; it names the member that found it
 * @param foundBy the node that found the incumbent
 * @param objective the incumbent's value
 * @param bound a value of the objective that no solution beats
 * @param boundSource who proved the bound; null if it comes from a checkpoint, or from the end of the search
 * @param finished an estimate of the share of the tree that is done, from 0 to 1; it can fall under free search
 * @param nodes the coordinator first, then the workers in the order in which they joined
 * @param statistics by portfolio member, summed over all nodes
 */
public record Progress(
        Duration elapsed,
        long solutions,
        @Nullable Solution incumbent,
        @Nullable String foundBy,
        OptionalLong objective,
        OptionalLong bound,
        @Nullable BoundSource boundSource,
        double finished,
        List<NodeProgress> nodes,
        Statistics statistics,
        Traffic traffic) {

    public static final Progress NONE = new Progress(
            Duration.ZERO,
            0,
            null,
            null,
            OptionalLong.empty(),
            OptionalLong.empty(),
            null,
            0,
            List.of(),
            Statistics.NONE,
            Traffic.NONE);
}
