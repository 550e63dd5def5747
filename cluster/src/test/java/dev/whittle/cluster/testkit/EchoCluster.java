package dev.whittle.cluster.testkit;

import dev.whittle.cluster.Worker;
import dev.whittle.cluster.actor.Hub;
import dev.whittle.cluster.job.Joining;
import dev.whittle.cluster.job.Listening;
import dev.whittle.cluster.job.Security;
import dev.whittle.cluster.net.Conversation;
import dev.whittle.cluster.net.Peer;
import dev.whittle.cluster.net.Service;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** A hub and a worker in this process, where the worker sends back whatever it gets. */
public final class EchoCluster implements AutoCloseable {
    private final BlockingQueue<byte[]> echoes = new LinkedBlockingQueue<>();
    private final CompletableFuture<Peer> joined = new CompletableFuture<>();
    private final CompletableFuture<Boolean> ended = new CompletableFuture<>();
    private final Hub hub;
    private final Worker worker;

    /** A service that hands each message, with its sender, to an action. */
    public record Echo(Consumer<Peer> onOpen, BiConsumer<Peer, byte[]> onMessage, Consumer<Boolean> onEnd)
            implements Service {
        public static final Echo MIRROR = new Echo(peer -> {}, Peer::send, orderly -> {});

        @Override
        public String name() {
            return "echo";
        }

        @Override
        public Conversation open(Peer peer) {
            onOpen.accept(peer);
            return new Conversation() {
                @Override
                public void received(byte[] message) {
                    onMessage.accept(peer, message);
                }

                @Override
                public void ended(boolean orderly) {
                    onEnd.accept(orderly);
                }
            };
        }
    }

    public EchoCluster() {
        this(Security.LOOPBACK_ONLY, Security.LOOPBACK_ONLY);
    }

    public EchoCluster(Security ofHub, Security ofWorker) {
        Echo collector = new Echo(joined::complete, (peer, message) -> echoes.add(message), ended::complete);
        hub = Hub.open(Listening.on(Loopback.ANY_PORT, ofHub), collector, event -> {});
        worker = new Worker(Joining.to(hub.address(), ofWorker), 1, event -> {}, Echo.MIRROR);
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

    /** Drains the worker, and says whether the hub saw it leave in good order. */
    public boolean drain() {
        worker.drain();
        return ended.join();
    }

    @Override
    public void close() {
        worker.drain();
        hub.close();
    }
}
