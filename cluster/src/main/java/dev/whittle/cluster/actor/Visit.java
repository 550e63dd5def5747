package dev.whittle.cluster.actor;

import dev.whittle.cluster.job.Event;
import dev.whittle.cluster.net.Service;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A worker's attempt to serve one coordinator: what it offers, and what its actor tells the thread that waits. */
final class Visit {
    final String version;
    final int threads;
    final List<Service> services;
    final Consumer<Event> events;

    /** Opens when the worker is admitted, is refused, or has stopped. */
    final CountDownLatch answered = new CountDownLatch(1);

    /** Opens when the actor has stopped, or the worker is to leave. */
    final CountDownLatch over = new CountDownLatch(1);

    volatile boolean inSession;
    volatile @Nullable String refusal;

    Visit(String version, int threads, List<Service> services, Consumer<Event> events) {
        this.version = version;
        this.threads = threads;
        this.services = services;
        this.events = events;
    }
}
