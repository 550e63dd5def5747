package dev.whittle.cluster.executor;

import java.util.Set;

/** From a machine to its server. */
public sealed interface MachineReport {
    /** The first report, with the abilities of its task runner. */
    record Offer(Set<String> abilities) implements MachineReport {}

    /** Its process is to end, once the server has taken all work off it. */
    record Draining() implements MachineReport {}

    /** News of one executor or task. */
    sealed interface News extends MachineReport {
        long id();
    }

    record Forward(long id, ExecutorReport report) implements News {}

    /** An executor or a task has ended for a cause that need not be its job's. */
    record Crashed(long id, String reason) implements News {}

    record TaskDone(long id, byte[] outcome) implements News {}
}
