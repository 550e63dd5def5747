package dev.whittle.cluster.protocol;

import dev.whittle.engine.work.Imports;
import org.jspecify.annotations.Nullable;

/** From the coordinator to a node, or from a node to a worker. */
public sealed interface SearchCommand {
    /** Lets the search begin. */
    record Start() implements SearchCommand {}

    /**
     * Adds a subproblem to the receiver's lease, in answer to a {@link WorkReport.WorkRequest}.
     *
     * @param suspect whether a node has crashed with this work. It is then opened only when a report of it has been
     *     accepted, so that a node that it kills can be told from one that was dead already.
     */
    record AssignWork(Subproblem subproblem, boolean suspect) implements SearchCommand {}

    /** Asks for a {@link WorkReport.WorkSplit}, as soon as there is work to spare. It lapses if the work runs out. */
    record RequestSplit() implements SearchCommand {}

    /** Passes on the incumbent, the bound and the no-goods that others have found. */
    record Import(Imports imports) implements SearchCommand {
        /** How many may be unaccounted for by a report, so that they cannot pile up on a slow link. */
        public static final int WINDOW = 4;
    }

    /** Asks for a report with the best of what has been learnt, in about so many literals, for a checkpoint. */
    record RequestKnowledge(int literals) implements SearchCommand {}

    /** Says that the last report has been dealt with, so that the next may follow. */
    record AcceptReport() implements SearchCommand {}

    /** Answers a {@link NodeStatus} whose link is not open. Without a parent, the node is to report to the coordinator. */
    record ReportTo(@Nullable ParentAddress parent) implements SearchCommand {}

    /** Has a node run just the workers with these indices. One that it stops leaves its work to the others. */
    record Resize(int[] workerIndices) implements SearchCommand {}

    /** Asks for a report that says {@link WorkReport.Stopped}. */
    record Stop() implements SearchCommand {}
}
