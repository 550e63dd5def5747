package dev.whittle.cli.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/** The streams of one command, and the request to stop it. */
public final class Console {
    private final OutputStream out;
    private final PrintStream err;
    private final boolean terminal;
    private final long startNanos = System.nanoTime();
    private @Nullable Runnable stopAction;
    private boolean stopRequested;

    /** A terminal is an error stream that a person is watching. */
    public Console(OutputStream out, PrintStream err, boolean terminal) {
        this.out = out;
        this.err = err;
        this.terminal = terminal;
    }

    /** For results only. It may buffer, and unlike {@code System.out} it says when its reader has gone. */
    public OutputStream out() {
        return out;
    }

    public PrintStream err() {
        return err;
    }

    public boolean isTerminal() {
        return terminal;
    }

    /** The time since the command began. */
    public long elapsedNanos() {
        return System.nanoTime() - startNanos;
    }

    /** Writes a line of results at once. */
    public void println(String line) {
        try {
            out.write((line + "\n").getBytes(UTF_8));
            out.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Says what a request to stop does from now on. If one has come already, it is done at once. */
    public void onStop(Runnable action) {
        synchronized (this) {
            stopAction = action;
            if (!stopRequested) {
                return;
            }
        }
        action.run();
    }

    /** Asks the command to wind up, and says whether it listens for that. */
    public boolean requestStop() {
        Runnable action;
        synchronized (this) {
            stopRequested = true;
            action = stopAction;
        }
        if (action != null) {
            action.run();
        }
        return action != null;
    }
}
