package dev.whittle.cluster.actor;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.ChildFailed;
import akka.actor.typed.Terminated;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Receive;
import dev.whittle.cluster.ledger.Participant;
import dev.whittle.cluster.membership.Actors;
import dev.whittle.cluster.membership.Peer;
import dev.whittle.cluster.node.Node;
import dev.whittle.cluster.node.SolveClock;
import dev.whittle.cluster.node.Worker;
import dev.whittle.cluster.protocol.SearchCommand;
import dev.whittle.cluster.protocol.WorkReport;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Owns one {@link Node}, and supervises its workers. A worker that fails is not restarted, since the same search would
 * fail again: the node stops, and gives its work back.
 */
public final class NodeActor extends AbstractBehavior<NodeActor.Message> {
    /** What a node receives. */
    public sealed interface Message {}

    record FromCoordinator(SearchCommand command) implements Message {}

    /** A report of one of its workers. */
    public record FromWorker(Participant worker, WorkReport report) implements Message {}

    record ChildJoined(Peer child, Consumer<SearchCommand> mailbox) implements Message {}

    record FromChild(Peer child, WorkReport report) implements Message {}

    record ChildLost(Peer child) implements Message {}

    private record Tick() implements Message {}

    /**
     * A worker for the node to spawn.
     *
     * @param participant its entry in the node, made with any mailbox, if it has searched before the actors were up
     */
    public record WorkerSource(
            Supplier<Worker> worker, @Nullable Participant participant) {}

    private final Node node;
    private final Consumer<WorkReport> coordinator;
    private final SolveClock clock;
    private final Map<ActorRef<?>, Participant> workers = new HashMap<>();
    private final Map<Integer, Participant> workersByIndex = new HashMap<>();
    private final Map<Peer, Participant> children = new HashMap<>();
    private @Nullable IntFunction<Worker> workerFactory;
    private long spawned;

    private NodeActor(ActorContext<Message> context, Node node, Consumer<WorkReport> coordinator, SolveClock clock) {
        super(context);
        this.node = node;
        this.coordinator = coordinator;
        this.clock = clock;
    }

    static Behavior<Message> create(
            Node node, List<WorkerSource> sources, Consumer<WorkReport> coordinator, SolveClock clock) {
        return Actors.ticking(new Tick(), context -> {
            NodeActor actor = new NodeActor(context, node, coordinator, clock);
            sources.forEach(actor::spawnWorker);
            return actor;
        });
    }

    /** A node that makes its workers from their indices, and so can obey {@link SearchCommand.Resize}. */
    static Behavior<Message> resizable(
            Node node, int[] indices, IntFunction<Worker> factory, Consumer<WorkReport> coordinator, SolveClock clock) {
        return Actors.ticking(new Tick(), context -> {
            NodeActor actor = new NodeActor(context, node, coordinator, clock);
            actor.workerFactory = factory;
            actor.resize(indices);
            return actor;
        });
    }

    @Override
    public Receive<Message> createReceive() {
        return newReceiveBuilder()
                .onMessage(FromCoordinator.class, from -> {
                    if (from.command() instanceof SearchCommand.Resize change) {
                        resize(change.workerIndices());
                    }
                    node.receive(from.command(), clock.now());
                    return poll();
                })
                .onMessage(FromWorker.class, from -> {
                    node.receive(from.worker(), from.report(), clock.now());
                    return poll();
                })
                .onMessage(ChildJoined.class, joined -> {
                    children.put(joined.child(), node.addChild(joined.mailbox()));
                    return this;
                })
                .onMessage(FromChild.class, from -> children.containsKey(from.child()), from -> {
                    node.receive(Objects.requireNonNull(children.get(from.child())), from.report(), clock.now());
                    return poll();
                })
                .onMessage(ChildLost.class, lost -> children.containsKey(lost.child()), lost -> {
                    node.lose(Objects.requireNonNull(children.remove(lost.child())), clock.now());
                    return poll();
                })
                .onMessage(Tick.class, tick -> poll())
                .onSignal(ChildFailed.class, failed -> {
                    node.fail(Objects.requireNonNull(workers.get(failed.getRef())), failed.getCause(), clock.now());
                    return poll();
                })
                .onSignal(Terminated.class, afterItsLastReport -> {
                    workers.remove(afterItsLastReport.getRef());
                    return this;
                })
                .build();
    }

    private Behavior<Message> poll() {
        WorkReport report = node.poll(clock.now());
        if (report != null) {
            coordinator.accept(report);
        }
        return this;
    }

    private void resize(int[] indices) {
        IntFunction<Worker> factory = Objects.requireNonNull(workerFactory);
        Map<Integer, Participant> surplus = new HashMap<>(workersByIndex);
        for (int index : indices) {
            if (surplus.remove(index) == null) {
                workersByIndex.put(index, spawnWorker(new WorkerSource(() -> factory.apply(index), null)));
            }
        }
        workersByIndex.keySet().removeAll(surplus.keySet());
        surplus.values().forEach(worker -> worker.send(new SearchCommand.Stop()));
    }

    /** The actor and the participant each need the other's address, so the first commands wait until both exist. */
    private Participant spawnWorker(WorkerSource source) {
        List<SearchCommand> early = new ArrayList<>();
        Participant worker = source.participant() != null ? source.participant() : node.addWorker(early::add);
        ActorRef<Message> self = getContext().getSelf();
        ActorRef<WorkerActor.Message> actor = Actors.spawnWatched(
                getContext(),
                WorkerActor.create(source.worker(), report -> self.tell(new FromWorker(worker, report)), clock),
                "worker-" + spawned++,
                Actors.OWN_THREAD);
        workers.put(actor, worker);
        worker.redirect(command -> actor.tell(new WorkerActor.FromNode(command)));
        early.forEach(worker::send);
        return worker;
    }
}
