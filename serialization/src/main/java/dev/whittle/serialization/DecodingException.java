package dev.whittle.serialization;

import com.esotericsoftware.kryo.KryoException;

/** Bytes that are not what they should be. Decoding fails in no other way. */
public final class DecodingException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public DecodingException(String message) {
        super(message);
    }

    DecodingException(String message, Throwable cause) {
        super(message, cause);
    }

    /** The refusal behind a failure of Kryo or of a constructor, with that one's message. */
    static DecodingException of(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof DecodingException refusal) {
                return refusal;
            }
        }
        String message = failure.getMessage();
        if (failure instanceof KryoException && message != null && message.startsWith("Buffer ")) {
            return new DecodingException("the data ends too early", failure); // Kryo has two ways of saying so
        }
        return new DecodingException(message == null ? failure.toString() : message, failure);
    }
}
