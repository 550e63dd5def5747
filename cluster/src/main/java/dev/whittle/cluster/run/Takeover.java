package dev.whittle.cluster.run;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import dev.whittle.cluster.actor.CoordinatorActor;
import dev.whittle.cluster.actor.NodeActor;
import dev.whittle.cluster.coordinator.Job;
import dev.whittle.cluster.job.Ending;
import dev.whittle.cluster.job.RefusedException;
import dev.whittle.cluster.job.SolveEvent;
import dev.whittle.cluster.job.SolveFailure;
import dev.whittle.cluster.ledger.Participant;
import dev.whittle.cluster.membership.CallerThread;
import dev.whittle.cluster.membership.Endpoint;
import dev.whittle.cluster.membership.JobSystem;
import dev.whittle.cluster.membership.Service;
import dev.whittle.cluster.node.Compilation;
import dev.whittle.cluster.node.Node;
import dev.whittle.cluster.node.SolveClock;
import dev.whittle.cluster.protocol.MessageCodec;
import dev.whittle.cluster.protocol.WorkReport;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Starts the actors of a solve that is already under way, on a thread of its own, and hands them its coordinator, node
 * and first worker. The handover itself happens on the caller's thread, between two steps of the {@link SolveRunner}.
 * This is the only way from a solve to Akka, so one that needs no actors loads none of it.
 */
final class Takeover implements AutoCloseable {
    private final Job job;
    private final CallerThread caller;
    private final @Nullable Endpoint endpoint;
    private final SolveClock clock;
    private final CompletableFuture<Optional<JobSystem>> system = new CompletableFuture<>();
    private @Nullable ActorRef<CoordinatorActor.Message> coordinator;
    private @Nullable ActorRef<NodeActor.Message> node;

    Takeover(Job job, CallerThread caller, @Nullable Endpoint endpoint, SolveClock clock) {
        this.job = job;
        this.caller = caller;
        this.endpoint = endpoint;
        this.clock = clock;
    }

    /** Returns at once. A failure to start is thrown later, on the caller's thread. */
    void start(
            Node hostNode,
            Participant host,
            FirstWorker first,
            Participant firstParticipant,
            Compilation compilation,
            int threads) {
        Thread starter = new Thread(
                () -> {
                    List<NodeActor.WorkerSource> workers = new ArrayList<>();
                    workers.add(new NodeActor.WorkerSource(first::release, firstParticipant));
                    IntStream.range(1, threads)
                            .forEach(index ->
                                    workers.add(new NodeActor.WorkerSource(() -> compilation.newWorker(index), null)));
                    startSystem(new CoordinatorActor.Host(hostNode, host, workers, this::complete));
                },
                "whittle-start");
        starter.setDaemon(true);
        starter.setUncaughtExceptionHandler((thread, fault) -> {
            system.complete(Optional.empty());
            caller.fail(
                    fault instanceof RefusedException
                            ? fault
                            : new SolveFailure("the actors could not start: " + fault, fault));
        });
        starter.start();
    }

    /** Whether the actors own the coordinator and the node. */
    boolean isComplete() {
        return coordinator != null;
    }

    /** Passes on a report that the first worker made before its actor had it. */
    void forward(Participant worker, WorkReport report) {
        Objects.requireNonNull(node).tell(new NodeActor.FromWorker(worker, report));
    }

    void end(Ending reason) {
        Objects.requireNonNull(coordinator).tell(new CoordinatorActor.End(reason));
    }

    void dismissNodes() {
        if (endpoint != null) {
            system.join().ifPresent(JobSystem::dismissNodes);
        }
    }

    /** Waits for the system to be up, and then for all its threads to end. */
    @Override
    public void close() {
        system.join().ifPresent(JobSystem::close);
    }

    private void startSystem(CoordinatorActor.Host host) {
        Behavior<CoordinatorActor.Message> behavior =
                CoordinatorActor.create(job, host, endpoint == null ? new byte[0] : encodeModel(), clock);
        Service<CoordinatorActor.Message> service =
                new Service<>(MessageCodec.SERVICE, behavior, CoordinatorActor.Remote::new);
        Consumer<SolveEvent> events = event -> job.tell(event.kind(), event.node(), event.message());
        system.complete(Optional.of(JobSystem.start(service, caller, endpoint, events)));
    }

    private void complete(ActorRef<CoordinatorActor.Message> coordinatorActor, ActorRef<NodeActor.Message> nodeActor) {
        coordinator = coordinatorActor;
        node = nodeActor;
    }

    private byte[] encodeModel() {
        try {
            return new MessageCodec().write(job.model());
        } catch (IllegalArgumentException unshippable) {
            throw new RefusedException("this model cannot run on a cluster: " + unshippable.getMessage(), unshippable);
        }
    }
}
