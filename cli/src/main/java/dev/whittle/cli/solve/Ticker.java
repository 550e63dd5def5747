package dev.whittle.cli.solve;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Does something once a second until it is closed. */
final class Ticker implements AutoCloseable {
    private final CountDownLatch closed = new CountDownLatch(1);
    private final Runnable action;

    Ticker(Runnable action) {
        this.action = action;
        Thread thread = new Thread(this::tickUntilClosed, "whittle-progress");
        thread.setDaemon(true);
        thread.start();
    }

    private void tickUntilClosed() {
        try {
            while (!closed.await(1, TimeUnit.SECONDS)) {
                tick();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private synchronized void tick() {
        if (closed.getCount() > 0) {
            action.run();
        }
    }

    /** No action is under way, or begins, after this. */
    @Override
    public synchronized void close() {
        closed.countDown();
    }
}
