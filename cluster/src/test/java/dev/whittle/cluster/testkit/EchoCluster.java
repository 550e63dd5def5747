package dev.whittle.cluster.testkit;

import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import dev.whittle.cluster.WorkerProcess;
import dev.whittle.cluster.job.Address;
import dev.whittle.cluster.job.Joining;
import dev.whittle.cluster.job.Listening;
import dev.whittle.cluster.job.Security;
import dev.whittle.cluster.job.SolveEvent;
import dev.whittle.cluster.membership.CallerThread;
import dev.whittle.cluster.membership.Endpoint;
import dev.whittle.cluster.membership.JobSystem;
import dev.whittle.cluster.membership.Peer;
import dev.whittle.cluster.membership.Service;
import dev.whittle.cluster.membership.SessionEvent;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A coordinator and a worker process in this JVM, where the worker sends back whatever it gets. */
public final class EchoCluster implements AutoCloseable {
    public static final Service<?> MIRROR = service(event -> {
        if (event instanceof SessionEvent.Received received) {
            event.peer().send(received.message());
        } else if (event instanceof SessionEvent.Drain) {
            event.peer().close();
        }
    });

    public final List<SolveEvent> events = new CopyOnWriteArrayList<>();
    public final CompletableFuture<Peer> joined = new CompletableFuture<>();

    private final BlockingQueue<byte[]> echoes = new LinkedBlockingQueue<>();
    private final CompletableFuture<Boolean> closedInOrder = new CompletableFuture<>();
    private final CallerThread caller = new CallerThread();
    private final JobSystem system;
    private final CompletableFuture<Void> loop;
    private @Nullable WorkerProcess worker;
    private boolean stopped;

    /** Starts the coordinator alone. */
    public EchoCluster(Listening listening) {
        system = JobSystem.start(service(this::observe), caller, Endpoint.of(listening), events::add);
        loop = Background.run(this::runLoop);
    }

    public static EchoCluster withWorker(Security ofCoordinator, Security ofWorker) {
        EchoCluster cluster = new EchoCluster(Listening.on(Loopback.ANY_PORT, ofCoordinator));
        cluster.startWorker(Joining.to(cluster.address(), ofWorker), 1);
        return cluster;
    }

    public static EchoCluster withWorker() {
        return withWorker(Security.LOOPBACK_ONLY, Security.LOOPBACK_ONLY);
    }

    public Address address() {
        return system.address();
    }

    public void startWorker(Joining joining, int threads) {
        worker = new WorkerProcess(joining, threads, event -> {}, MIRROR);
        var unused = Background.run(worker::run).whenComplete((done, refusal) -> {
            if (refusal != null) {
                joined.completeExceptionally(refusal.getCause());
            }
        });
    }

    /** Throws a {@link CompletionException} if the worker was turned away. */
    public byte[] echo(byte[] message) throws InterruptedException {
        joined.join().send(message);
        return echoes.take();
    }

    /** Drains the worker, and says whether the coordinator saw it leave in good order. */
    public boolean drain() {
        worker.drain();
        return closedInOrder.join();
    }

    public List<String> refusals() {
        return events.stream()
                .filter(event -> event.kind() == SolveEvent.Kind.REFUSED)
                .map(SolveEvent::message)
                .toList();
    }

    @Override
    public void close() {
        if (worker != null) {
            worker.drain();
        }
        caller.post(() -> stopped = true);
        loop.join();
        system.close();
    }

    private static Service<?> service(Consumer<SessionEvent> action) {
        Behavior<SessionEvent> behavior = Behaviors.receiveMessage(event -> {
            action.accept(event);
            return Behaviors.same();
        });
        return new Service<>("echo", behavior, event -> event);
    }

    private void observe(SessionEvent event) {
        if (event instanceof SessionEvent.Received received) {
            echoes.add(received.message());
        } else if (event instanceof SessionEvent.Closed) {
            closedInOrder.complete(true);
        } else {
            joined.complete(event.peer());
        }
    }

    private void runLoop() {
        try {
            while (!stopped) {
                caller.runNext(Long.MAX_VALUE);
            }
        } catch (InterruptedException interrupt) {
            throw new AssertionError(interrupt);
        } finally {
            caller.close();
        }
    }
}
