package dev.whittle.cluster.job;

/** A checkpoint, an address, a certificate or a coordinator cannot be used. The message says why, for users. */
public final class RefusedException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public RefusedException(String message) {
        super(message);
    }

    public RefusedException(String message, Throwable cause) {
        super(message, cause);
    }
}
