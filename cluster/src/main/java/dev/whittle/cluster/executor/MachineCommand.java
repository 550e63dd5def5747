package dev.whittle.cluster.executor;

import dev.whittle.cluster.task.TaskBundle;
import dev.whittle.serialization.Codec;
import dev.whittle.serialization.Records;

/** From a server to a machine. The server numbers each use of an executor, and each task. */
public sealed interface MachineCommand {
    /** Takes an executor, and gives it its first command. */
    record Launch(long id, ExecutorCommand role) implements MachineCommand {}

    record Forward(long id, ExecutorCommand command) implements MachineCommand {}

    /**
     * Says that the session's next message is, as it stands, that of a {@link ExecutorCommand.FromCoordinator}. So a
     * large model is not copied for each machine.
     */
    record BulkFollows(long id) implements MachineCommand {}

    /** Starts the task in a {@link TaskBundle}. */
    record RunTask(long id, byte[] bundle) implements MachineCommand {}

    /** Gives an executor back, or interrupts a task. Nothing more is reported of it. */
    record Release(long id) implements MachineCommand {}

    /** Ends an executor's process. {@link MachineReport.Crashed} follows when it has gone. */
    record Kill(long id) implements MachineCommand {}

    /** Commands and reports, of machines and of executors, as bytes. */
    static Codec newCodec() {
        return new Codec(kryo -> {
            Records.register(kryo, MachineCommand.class);
            Records.register(kryo, MachineReport.class);
        });
    }
}
