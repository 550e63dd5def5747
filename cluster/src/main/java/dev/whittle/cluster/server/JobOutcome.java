package dev.whittle.cluster.server;

/** How a server's job has ended. */
public sealed interface JobOutcome {
    /** A solve has ended by itself, with the result that its coordinator wrote. */
    record Solved(byte[] result) implements JobOutcome {}

    record TaskDone(String machine, byte[] outcome) implements JobOutcome {}

    record Cancelled() implements JobOutcome {}

    /** The reason is written for users. */
    record Failed(String reason) implements JobOutcome {}
}
