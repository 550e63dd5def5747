package dev.whittle.cluster.executor;

/** From a server to an executor. A node is known by the number of its executor. */
public sealed interface ExecutorCommand {
    /** Makes the executor the coordinator of the job that is stored in a folder. */
    record Coordinate(String folder) implements ExecutorCommand {}

    /** Makes the executor a node. Its coordinator will send it the model. */
    record Search() implements ExecutorCommand {}

    /** Ends either role. The executor says {@link ExecutorReport.Idle} when its threads have stopped, or exits. */
    record Reset() implements ExecutorCommand {}

    /** For a node. */
    record FromCoordinator(byte[] message) implements ExecutorCommand {}

    /** What a coordinator is told of its nodes. */
    sealed interface NodeNews extends ExecutorCommand {
        long node();
    }

    record NodeJoined(long node, String name, int threads) implements NodeNews {}

    /** With no thread left, the node is to give its work back and stop. */
    record ShareChanged(long node, int threads) implements NodeNews {}

    record FromNode(long node, byte[] message) implements NodeNews {}

    /** The node has gone without a last report. */
    record NodeLost(long node, String reason) implements NodeNews {}

    /** Asks a coordinator to stop the search and save it. */
    record Suspend() implements ExecutorCommand {}
}
