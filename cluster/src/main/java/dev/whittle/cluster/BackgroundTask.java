package dev.whittle.cluster;

import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** A task on a thread of its own, whose failure is thrown to whoever waits for it. */
public final class BackgroundTask {
    private final Thread thread;
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

    private BackgroundTask(String name, Runnable task) {
        thread = new Thread(task, name);
        thread.setDaemon(true);
        thread.setUncaughtExceptionHandler((failed, thrown) -> failure.set(thrown));
    }

    public static BackgroundTask start(String name, Runnable task) {
        BackgroundTask background = new BackgroundTask(name, task);
        background.thread.start();
        return background;
    }

    /** Waits for the end, through any interrupt, which it keeps. A failure is thrown once. */
    public void join() {
        boolean interrupted = false;
        while (thread.isAlive()) {
            try {
                thread.join();
            } catch (InterruptedException interrupt) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
        Throwable thrown = failure.getAndSet(null);
        if (thrown instanceof Error error) {
            throw error;
        }
        if (thrown != null) {
            throw thrown instanceof RuntimeException unchecked ? unchecked : new IllegalStateException(thrown);
        }
    }
}
