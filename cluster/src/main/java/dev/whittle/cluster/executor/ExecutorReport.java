package dev.whittle.cluster.executor;

import dev.whittle.cluster.job.RefusedException;
import dev.whittle.cluster.node.Node;
import java.io.IOException;
import java.io.UncheckedIOException;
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
    record Failed(String reason) implements ExecutorReport {
        static Failed of(Throwable failure) {
            if (failure instanceof IOException || failure instanceof UncheckedIOException) {
                return new Failed("the server cannot use the job's files: " + failure.getMessage());
            }
            return new Failed(
                    failure instanceof RefusedException
                            ? String.valueOf(failure.getMessage())
                            : Node.describe(failure));
        }
    }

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
