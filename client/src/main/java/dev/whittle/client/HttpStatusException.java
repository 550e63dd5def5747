package dev.whittle.client;

/** The cause of a refusal that is the server's own answer. */
final class HttpStatusException extends Exception {
    private static final long serialVersionUID = 1;

    private final int code;

    HttpStatusException(int code) {
        super("HTTP status " + code);
        this.code = code;
    }

    static boolean caused(Throwable refusal, int code) {
        return refusal.getCause() instanceof HttpStatusException status && status.code == code;
    }
}
