package dev.whittle.cluster.actor;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.ChildFailed;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Receive;
import dev.whittle.cluster.coordinator.Coordinator;
import dev.whittle.cluster.coordinator.Job;
import dev.whittle.cluster.job.Ending;
import dev.whittle.cluster.job.SolveEvent;
import dev.whittle.cluster.job.SolveFailure;
import dev.whittle.cluster.ledger.Participant;
import dev.whittle.cluster.membership.Actors;
import dev.whittle.cluster.membership.Peer;
import dev.whittle.cluster.membership.SessionEvent;
import dev.whittle.cluster.node.Node;
import dev.whittle.cluster.node.SolveClock;
import dev.whittle.cluster.protocol.MessageCodec;
import dev.whittle.cluster.protocol.NodeMessage;
import dev.whittle.cluster.protocol.NodeSetup;
import dev.whittle.cluster.protocol.NodeStatus;
import dev.whittle.cluster.protocol.ParentAddress;
import dev.whittle.cluster.protocol.SearchCommand;
import dev.whittle.cluster.protocol.WorkReport;
import dev.whittle.serialization.DecodingException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Owns one {@link Job}: its ledger, scheduler, incumbent and checkpoint. It spawns the host node, and watches the session
 * of each remote one. It runs on the thread that called the solve, where the listener must be called.
 */
public final class CoordinatorActor extends AbstractBehavior<CoordinatorActor.Message> {
    /** What a coordinator receives. */
    public sealed interface Message {}

    /** Stops the solve from outside. */
    public record End(Ending reason) implements Message {}

    /** News of a remote node, whose reports arrive as bytes. */
    public record Remote(SessionEvent event) implements Message {}

    private record FromHost(WorkReport report) implements Message {}

    private record SessionEnded(Peer peer) implements Message {}

    private record Tick() implements Message {}

    /**
     * The host node, as the search before the actors has left it.
     *
     * @param participant its entry in the coordinator
     * @param takenOver is given both actors, once they own the coordinator and the node
     */
    public record Host(
            Node node,
            Participant participant,
            List<NodeActor.WorkerSource> workers,
            BiConsumer<ActorRef<Message>, ActorRef<NodeActor.Message>> takenOver) {}

    private final Job job;
    private final Coordinator coordinator;
    private final Participant host;
    private final byte[] encodedModel;
    private final SolveClock clock;
    private final Map<Peer, Participant> remoteNodes = new HashMap<>();
    private @Nullable MessageCodec codec;

    private CoordinatorActor(ActorContext<Message> context, Job job, Host host, byte[] encodedModel, SolveClock clock) {
        super(context);
        this.job = job;
        this.host = host.participant();
        this.encodedModel = encodedModel;
        this.clock = clock;
        coordinator = job.coordinator();

        ActorRef<Message> self = context.getSelf();
        ActorRef<NodeActor.Message> node = Actors.spawnWatched(
                context,
                NodeActor.create(host.node(), host.workers(), report -> self.tell(new FromHost(report)), clock),
                "node",
                Actors.OWN_THREAD);
        this.host.redirect(command -> node.tell(new NodeActor.FromCoordinator(command)));
        host.takenOver().accept(self, node);
    }

    /** The model's bytes are for remote nodes, so a solve that does not listen needs none. */
    public static Behavior<Message> create(Job job, Host host, byte[] encodedModel, SolveClock clock) {
        return Actors.ticking(new Tick(), context -> new CoordinatorActor(context, job, host, encodedModel, clock));
    }

    @Override
    public Receive<Message> createReceive() {
        return newReceiveBuilder()
                .onMessage(FromHost.class, from -> {
                    coordinator.receive(host, from.report(), clock.now());
                    return this;
                })
                .onMessage(Remote.class, remote -> receiveRemote(remote.event()))
                .onMessage(SessionEnded.class, ended -> lose(ended.peer()))
                .onMessage(End.class, end -> {
                    coordinator.end(end.reason(), clock.now());
                    return this;
                })
                .onMessage(Tick.class, tick -> {
                    job.tick();
                    return this;
                })
                .onSignal(ChildFailed.class, failed -> {
                    throw new SolveFailure(Node.describe(failed.getCause()), failed.getCause());
                })
                .build();
    }

    private Behavior<Message> receiveRemote(SessionEvent event) {
        Peer peer = event.peer();
        Participant node = remoteNodes.get(peer);
        if (event instanceof SessionEvent.Opened) {
            admit(peer);
        } else if (event instanceof SessionEvent.Received received && node != null) {
            NodeMessage message;
            try {
                message = codec().readNodeMessage(received.message(), job.model());
            } catch (DecodingException malformed) {
                tell(SolveEvent.Kind.NODE_FAILED, peer, "sent a report that cannot be read: " + malformed.getMessage());
                peer.close();
                return lose(peer);
            }
            if (message instanceof NodeStatus status) {
                coordinator.receive(node, status, clock.now());
            } else {
                coordinator.receive(node, (WorkReport) message, clock.now());
            }
        }
        return this;
    }

    private void admit(Peer peer) {
        peer.watchWith(getContext(), new SessionEnded(peer));
        int[] indices = coordinator.nextWorkerIndices(peer.threads());
        ParentAddress address =
                new ParentAddress(peer.name(), ThreadLocalRandom.current().nextLong());
        Consumer<@Nullable ParentAddress> setUp = parent -> {
            peer.send(codec().write(NodeSetup.of(job.presolver(), indices).inTree(address.token(), parent)));
            peer.send(encodedModel);
        };
        tell(
                SolveEvent.Kind.JOINED,
                peer,
                "joined with " + peer.threads() + (peer.threads() == 1 ? " thread" : " threads"));
        Consumer<SearchCommand> mailbox = command -> peer.send(codec().write(command));
        remoteNodes.put(peer, coordinator.joinTree(peer.name(), indices, address, setUp, mailbox, clock.now()));
    }

    private Behavior<Message> lose(Peer peer) {
        Participant node = remoteNodes.remove(peer);
        if (node != null) {
            coordinator.lose(node, clock.now());
        }
        return this;
    }

    private void tell(SolveEvent.Kind kind, Peer peer, String what) {
        job.tell(kind, peer.name(), "worker " + peer.name() + " " + what);
    }

    /** Made on first use, so that a solve on one machine never loads Kryo. */
    private MessageCodec codec() {
        if (codec == null) {
            codec = new MessageCodec();
        }
        return codec;
    }
}
