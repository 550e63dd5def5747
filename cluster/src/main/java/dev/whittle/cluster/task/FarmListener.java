package dev.whittle.cluster.task;

import java.io.IOException;
import java.util.Set;

/** Is told of a farm's work, on the thread that runs it. Each task is either finished or abandoned, and only once. */
public interface FarmListener {
    void joined(String node, int cores, Set<String> abilities);

    /**
     * A task has gone to a node.
     *
     * @param shippedBytes the size of the inputs that the node did not have yet; 0 for the coordinator's own cores
     */
    void started(Task task, String node, long shippedBytes);

    void finished(Task task, String node, byte[] outcome) throws IOException;

    /** The task is queued again, unless {@link #abandoned} follows. */
    void interrupted(Task task, String node, String reason);

    /** The task has failed, or been lost with its node, too often to be tried again. */
    void abandoned(Task task, String node, String reason) throws IOException;

    void left(String node);

    /** A node cannot take part, or nothing runs because no node can take what is queued. */
    void warned(String message);
}
