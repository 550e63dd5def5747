package dev.whittle.cluster;

import dev.whittle.cluster.actor.CoordinatorProxy;
import dev.whittle.cluster.job.Joining;
import dev.whittle.cluster.job.Options;
import dev.whittle.cluster.job.RefusedException;
import dev.whittle.cluster.job.SolveEvent;
import dev.whittle.cluster.membership.ClusterClient;
import dev.whittle.cluster.membership.Service;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;

/** What {@code whittle worker} runs: a node for whichever coordinator listens at an address, one job after another. */
public final class WorkerProcess {
    private final ClusterClient client;
    private final CountDownLatch finished = new CountDownLatch(1);
    private final AtomicBoolean started = new AtomicBoolean();

    /**
     * @param events is called from any thread
     * @param more the kinds of job that it runs beside solves
     */
    public WorkerProcess(Joining joining, int threads, Consumer<SolveEvent> events, Service<?>... more) {
        Options.requireThreads(threads);
        List<Service<?>> services = new ArrayList<>(List.of(more));
        services.add(CoordinatorProxy.service(events));
        client = new ClusterClient(joining, threads, services, events);
    }

    /**
     * Serves until it is drained or interrupted.
     *
     * @throws RefusedException if its address or certificates cannot be used, or a coordinator turns it away
     */
    public void run() {
        if (started.getAndSet(true)) {
            throw new IllegalStateException("a worker runs only once");
        }
        try {
            client.run();
        } catch (InterruptedException interrupt) {
            Thread.currentThread().interrupt();
        } finally {
            finished.countDown();
        }
    }

    /**
     * Hands its work back, leaves the cluster, and waits until its actors have ended. That can take as long as compiling
     * a model, but {@link #run} returns within a few seconds, so a process that is to exit need not wait.
     */
    public void drain() {
        client.leave();
        try {
            if (started.get()) {
                finished.await();
                client.awaitActors();
            }
        } catch (InterruptedException interrupt) {
            Thread.currentThread().interrupt();
        }
    }

    /** Whether it serves a coordinator just now. */
    public boolean isReady() {
        return client.isInSession();
    }
}
