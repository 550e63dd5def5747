package dev.whittle.serialization.checkpoint;

import java.io.IOException;

/** A checkpoint that cannot be resumed, with the reason in words for the user. The file is left as it was. */
public final class CheckpointException extends IOException {
    private static final long serialVersionUID = 1;

    CheckpointException(String message) {
        super(message);
    }

    CheckpointException(String message, Throwable cause) {
        super(message, cause);
    }
}
