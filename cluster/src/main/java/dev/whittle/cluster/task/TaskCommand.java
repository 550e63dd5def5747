package dev.whittle.cluster.task;

import dev.whittle.serialization.Codec;
import dev.whittle.serialization.Records;
import java.util.Map;

/** From a task farm to a node. */
sealed interface TaskCommand {
    /** An input, which the node keeps under its digest for as long as it serves this farm. */
    record StoreFile(String digest, byte[] content) implements TaskCommand {}

    /** Starts a task in a folder that holds the stored files under these names. */
    record StartTask(String id, byte[] description, Map<String, String> digestsByName) implements TaskCommand {}

    /** Commands and reports as bytes. */
    static Codec newCodec() {
        return new Codec(kryo -> {
            Records.register(kryo, TaskCommand.class);
            Records.register(kryo, TaskReport.class);
        });
    }
}
