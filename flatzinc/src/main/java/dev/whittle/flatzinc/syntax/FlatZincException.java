package dev.whittle.flatzinc.syntax;

/** Input that cannot be read as a model. The message is for the user: {@code file:line: cause}. */
public final class FlatZincException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public FlatZincException(String file, long line, String cause) {
        this(file + ":" + line, cause);
    }

    /** For a fault of the file as a whole. */
    public FlatZincException(String file, String cause) {
        super(file + ": " + cause);
    }
}
