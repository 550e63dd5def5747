package dev.whittle.cluster.run;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Lets any thread leave something for the one that drives a node, and wake it. */
final class Mailbox<T> {
    /** The longest sleep, which is how often a driver looks at the clock. */
    static final long NAP = 100_000_000;

    private final Queue<T> letters = new ConcurrentLinkedQueue<>();
    private volatile @Nullable Thread owner;

    void post(T letter) {
        letters.add(letter);
        ring();
    }

    void ring() {
        Thread sleeper = owner;
        if (sleeper != null) {
            LockSupport.unpark(sleeper);
        }
    }

    /** Makes the calling thread the one that is woken. */
    void claim() {
        owner = Thread.currentThread();
    }

    @Nullable
    T poll() {
        return letters.poll();
    }

    /** Sleeps until the bell rings, for a nap at most. */
    void nap(long nanos) {
        LockSupport.parkNanos(this, Math.min(nanos, NAP));
    }
}
