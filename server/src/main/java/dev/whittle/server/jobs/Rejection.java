package dev.whittle.server.jobs;

/** A request that the server does not carry out. The message says why, for users. */
public final class Rejection extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** The reasons, with their codes in HTTP. */
    public enum Cause {
        MALFORMED(400),
        FORBIDDEN(403),
        UNKNOWN(404),
        WRONG_METHOD(405),
        CONFLICT(409),
        TOO_LARGE(413),
        WRONG_TYPE(415),
        QUEUE_FULL(429),
        BUSY(503),
        NO_SPACE(507);

        private final int code;

        Cause(int code) {
            this.code = code;
        }
    }

    private final Cause reason;

    public Rejection(Cause reason, String message) {
        super(message);
        this.reason = reason;
    }

    public int code() {
        return reason.code;
    }
}
