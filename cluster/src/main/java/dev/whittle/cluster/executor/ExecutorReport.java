package dev.whittle.cluster.executor;

import org.jspecify.annotations.Nullable;

/** From an executor to its machine, and mostly on to the server. */
public sealed interface ExecutorReport {
    /** It can take a job. */
    record Idle() implements ExecutorReport {}

    /** It is alive. */
    record Pulse() implements ExecutorReport {}

    /** It has taken its role. */
    record Started() implements ExecutorReport {}

    /** It cannot do its part of this job, and another try would fail alike. */
    record Failed(String reason) implements ExecutorReport {}

    /** From a node. */
    record ToCoordinator(byte[] message) implements ExecutorReport {}

    record ToNode(long node, byte[] message) implements ExecutorReport {}

    /** The message that {@link ShipModel} stands for. The server keeps one copy for all nodes. */
    record EncodedModel(byte[] message) implements ExecutorReport {}

    record ShipModel(long node) implements ExecutorReport {}

    /** The coordinator has entered a node's last report. */
    record NodeStopped(long node, @Nullable String failure) implements ExecutorReport {}

    /** What a {@link StoredSolve} has to tell its clients. */
    record Publish(byte[] news) implements ExecutorReport {}

    /** The job has ended by itself, with the result of {@link StoredSolve#result}. */
    record Finished(byte[] result) implements ExecutorReport {}

    /** The job is saved, and can be resumed. */
    record Suspended() implements ExecutorReport {}
}
