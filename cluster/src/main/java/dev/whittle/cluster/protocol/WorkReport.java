package dev.whittle.cluster.protocol;

import dev.whittle.engine.work.Exports;
import dev.whittle.engine.work.Frontier;
import dev.whittle.engine.work.Knowledge;
import dev.whittle.engine.work.Statistics;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * From a worker to its node, or from a node to the coordinator: a consistent snapshot of the sender's work. What it has
 * found, what it splits off and what it still holds are together exactly what it held at its last report and has been
 * assigned since. Requests and splits travel in a report because they must take effect together with that snapshot.
 *
 * @param number 1, 2, 3 and so on
 * @param assignmentsSeen how many {@link SearchCommand.AssignWork} it accounts for, since the sender joined
 * @param importsSeen the same for {@link SearchCommand.Import}
 * @param exports what it has found since its last report
 * @param frontiers what it still holds
 * @param statistics since the sender joined
 * @param knowledge the answer to a {@link SearchCommand.RequestKnowledge}
 */
public record WorkReport(
        Purpose purpose,
        long number,
        long assignmentsSeen,
        long importsSeen,
        Exports exports,
        List<Frontier> frontiers,
        int busyWorkers,
        Statistics statistics,
        @Nullable Knowledge knowledge,
        ChildTotals children)
        implements NodeMessage {
    /** What a report asks of its receiver, beyond entering it. */
    public sealed interface Purpose {}

    /** Asks for nothing. */
    public record Update() implements Purpose {}

    /** The sender has a worker without a region, and cannot find it one. */
    public record WorkRequest() implements Purpose {}

    /** Gives up a subproblem, in answer to a {@link SearchCommand.RequestSplit}. */
    public record WorkSplit(Subproblem subproblem) implements Purpose {}

    /**
     * The last report, which gives back the lease.
     *
     * @param failure what stopped the sender, if that was a fault
     */
    public record Stopped(@Nullable String failure) implements Purpose {}

    /** The only report of a node that stops before it has done anything. */
    public static WorkReport declining(@Nullable String failure) {
        return new WorkReport(
                new Stopped(failure), 1, 0, 0, Exports.NONE, List.of(), 0, Statistics.NONE, null, ChildTotals.NONE);
    }

    public WorkReport withStatistics(Statistics counts) {
        return new WorkReport(
                purpose,
                number,
                assignmentsSeen,
                importsSeen,
                exports,
                frontiers,
                busyWorkers,
                counts,
                knowledge,
                children);
    }
}
