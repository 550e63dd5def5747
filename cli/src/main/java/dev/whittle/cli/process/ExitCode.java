package dev.whittle.cli.process;

/** The codes with which the process ends. */
public final class ExitCode {
    /** Any outcome of a search, also none. */
    public static final int OK = 0;

    public static final int FAILURE = 1;
    public static final int BAD_INPUT = 2;

    private ExitCode() {}
}
