package dev.whittle.cli;

import dev.whittle.cli.options.UsageException;
import dev.whittle.cli.process.ExitCode;
import dev.whittle.cluster.job.RefusedException;
import dev.whittle.cluster.job.SolveFailure;
import dev.whittle.flatzinc.syntax.FlatZincException;
import dev.whittle.tls.TlsException;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.util.List;

/** Turns what ended a command into one message and an exit code. Only a fault of Whittle's own shows its stack. */
final class ErrorMessages {
    /** A reader such as {@code head} has closed the pipe, which needs no message. Behind MiniZinc it shows as the second. */
    private static final List<String> READER_HAS_GONE = List.of("Broken pipe", "Stream closed");

    private ErrorMessages() {}

    static int report(Throwable failure, PrintStream err) {
        if (failure instanceof UsageException
                || failure instanceof FlatZincException
                || failure instanceof RefusedException
                || failure instanceof TlsException
                || failure instanceof InvalidPathException) {
            err.println("whittle: " + failure.getMessage());
            return ExitCode.BAD_INPUT;
        }
        if (failure instanceof OutOfMemoryError || failure.getCause() instanceof OutOfMemoryError) {
            long megabytes = Runtime.getRuntime().maxMemory() >> 20;
            err.println("whittle: out of memory, with a heap of " + megabytes + " MB. Raise it, as in WHITTLE_OPTS=-Xmx"
                    + 2 * megabytes + "m, or search on fewer threads (-p)");
        } else if (failure instanceof UncheckedIOException && failure.getCause() instanceof IOException cause) {
            reportInputOrOutput(cause, err);
        } else if (failure instanceof IOException checked) {
            reportInputOrOutput(checked, err);
        } else if (failure instanceof SolveFailure && failure.getCause() == null) {
            err.println("whittle: " + failure.getMessage());
        } else {
            err.println("whittle: internal error; please report it, with the model and this trace");
            failure.printStackTrace(err);
        }
        return ExitCode.FAILURE;
    }

    private static void reportInputOrOutput(IOException failure, PrintStream err) {
        String cause = failure instanceof AccessDeniedException
                ? ": permission denied"
                : failure instanceof NoSuchFileException ? ": no such file or folder" : "";
        if (!READER_HAS_GONE.contains(String.valueOf(failure.getMessage()))) {
            err.println("whittle: " + failure.getMessage() + cause);
        }
    }
}
