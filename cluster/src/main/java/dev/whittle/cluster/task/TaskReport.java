package dev.whittle.cluster.task;

import java.util.Set;

/** From a node to its task farm. */
sealed interface TaskReport {
    /** The first report. */
    record Ready(Set<String> abilities) implements TaskReport {}

    record Done(String id, byte[] outcome) implements TaskReport {}

    /** The task could not be done on this node. */
    record Failed(String id, String reason) implements TaskReport {}

    /** The node cannot take any task. */
    record Unusable(String reason) implements TaskReport {}
}
