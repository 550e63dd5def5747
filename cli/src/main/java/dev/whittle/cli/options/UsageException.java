package dev.whittle.cli.options;

/** A mistake in the command line or in what it names. The user sees the message, and the exit code is 2. */
public final class UsageException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public UsageException(String message) {
        super(message);
    }

    public UsageException(String message, Throwable cause) {
        super(message, cause);
    }
}
