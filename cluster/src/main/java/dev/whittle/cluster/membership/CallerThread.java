package dev.whittle.cluster.membership;

import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/**
 * A run loop for the thread that has called a solve or a campaign. It is the dispatcher of the coordinating actor, so
 * that the caller's listener is called on the caller's own thread, and may block it without holding up another actor.
 */
public final class CallerThread implements Executor {
    private final BlockingQueue<Runnable> tasks = new LinkedBlockingQueue<>();
    private volatile boolean closed;

    /** For Akka. An actor needs a thread even to stop, so after {@link #close} it gets that of whoever calls. */
    @Override
    public void execute(Runnable task) {
        tasks.add(task);
        if (closed) {
            runRemaining();
        }
    }

    /** Has the loop run a task, unless it is closed before. Any thread may call it. */
    public void post(Runnable task) {
        execute(() -> {
            if (!closed) {
                task.run();
            }
        });
    }

    /** Has {@link #runNext} throw a failure from another thread. */
    public void fail(Throwable failure) {
        post(() -> {
            if (failure instanceof Error error) {
                throw error;
            }
            throw failure instanceof RuntimeException unchecked ? unchecked : new IllegalStateException(failure);
        });
    }

    /** Runs one task, if one comes in time. */
    public void runNext(long nanos) throws InterruptedException {
        Runnable task = tasks.poll(nanos, TimeUnit.NANOSECONDS);
        if (task != null) {
            task.run();
        }
    }

    /** Ends the loop. The actor that it ran handles no further message. */
    public void close() {
        closed = true;
        runRemaining();
    }

    boolean isClosed() {
        return closed;
    }

    /** Akka would take a pending interrupt of this thread as meant for the actor. */
    private void runRemaining() {
        boolean interrupted = Thread.interrupted();
        for (Runnable task = tasks.poll(); task != null; task = tasks.poll()) {
            task.run();
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
