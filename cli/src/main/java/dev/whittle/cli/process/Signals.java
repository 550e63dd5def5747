package dev.whittle.cli.process;

import java.util.concurrent.TimeUnit;

/**
 * Turns SIGINT, SIGTERM and SIGHUP into a request to stop. The JVM answers those by running its shutdown hooks and
 * then halting, so this hook holds it up until the command has printed its results and chosen the exit code.
 */
public final class Signals extends Thread {
    /** The best solution is printed first. This is the time for what follows it, such as a large checkpoint. */
    private static final long GRACE_SECONDS = 60;

    private final Console console;

    private Signals(Console console) {
        super("whittle-signals");
        this.console = console;
    }

    public static Signals forwardTo(Console console) {
        Signals signals = new Signals(console);
        Runtime.getRuntime().addShutdownHook(signals);
        return signals;
    }

    @Override
    public void run() {
        if (!console.requestStop()) {
            return;
        }
        try {
            TimeUnit.SECONDS.sleep(GRACE_SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Ends the process with this code, whether or not a signal has come. */
    public void exit(int code) {
        try {
            Runtime.getRuntime().removeShutdownHook(this);
        } catch (IllegalStateException shuttingDown) {
            Runtime.getRuntime().halt(code);
        }
        System.exit(code);
    }
}
