package dev.whittle.cluster.actor;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.ChildFailed;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import dev.whittle.cluster.job.SolveEvent;
import dev.whittle.cluster.membership.Actors;
import dev.whittle.cluster.membership.Peer;
import dev.whittle.cluster.membership.Service;
import dev.whittle.cluster.membership.SessionEvent;
import dev.whittle.cluster.node.Compilation;
import dev.whittle.cluster.node.Node;
import dev.whittle.cluster.node.ReportPeriods;
import dev.whittle.cluster.node.SolveClock;
import dev.whittle.cluster.protocol.JobGoal;
import dev.whittle.cluster.protocol.MessageCodec;
import dev.whittle.cluster.protocol.NodeSetup;
import dev.whittle.cluster.protocol.SearchCommand;
import dev.whittle.cluster.protocol.WorkReport;
import dev.whittle.engine.model.Model;
import dev.whittle.serialization.DecodingException;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Stands for the coordinator in a worker process. It reads the problem, spawns the node, and turns the session's bytes
 * into commands and the node's reports into bytes.
 */
public final class CoordinatorProxy extends AbstractBehavior<CoordinatorProxy.Message> {
    sealed interface Message {}

    record Remote(SessionEvent event) implements Message {}

    private record FromNode(WorkReport report) implements Message {}

    private final Consumer<SolveEvent> events;
    private final MessageCodec codec = new MessageCodec();
    private final SolveClock clock = new SolveClock();
    private @Nullable Peer coordinator;
    private @Nullable NodeSetup setup;
    private @Nullable Model model;
    private @Nullable ActorRef<NodeActor.Message> node;
    private boolean draining;
    private boolean stopped;

    private CoordinatorProxy(ActorContext<Message> context, Consumer<SolveEvent> events) {
        super(context);
        this.events = events;
    }

    /** What a worker process offers to a coordinator that solves. */
    public static Service<?> service(Consumer<SolveEvent> events) {
        return new Service<Message>(
                MessageCodec.SERVICE, Behaviors.setup(context -> new CoordinatorProxy(context, events)), Remote::new);
    }

    @Override
    public Receive<Message> createReceive() {
        return newReceiveBuilder()
                .onMessage(Remote.class, remote -> receiveRemote(remote.event()))
                .onMessage(FromNode.class, from -> send(from.report()))
                .onSignal(ChildFailed.class, failed -> {
                    // The coordinator takes the work back, from the last report, when the session ends.
                    warn(Node.describe(failed.getCause()));
                    return Behaviors.stopped();
                })
                .build();
    }

    private Behavior<Message> receiveRemote(SessionEvent event) {
        coordinator = event.peer();
        if (event instanceof SessionEvent.Drain) {
            return drain(event.peer());
        }
        if (event instanceof SessionEvent.Received received && !stopped) {
            if (node == null || model == null) {
                return prepare(received.message());
            }
            node.tell(new NodeActor.FromCoordinator(codec.readCommand(received.message(), model)));
        }
        return this;
    }

    /** Reads the set-up, and then the model. */
    private Behavior<Message> prepare(byte[] message) {
        try {
            if (setup == null) {
                setup = codec.readSetup(message);
            } else {
                model = codec.readModel(message);
                node = spawnNode(setup, model);
            }
            return this;
        } catch (DecodingException unreadable) {
            return send(WorkReport.declining("it cannot read the model: " + unreadable.getMessage()
                    + " (a propagator of your own must be on the class path of every node)"));
        } catch (OutOfMemoryError exhausted) {
            return send(WorkReport.declining("the model does not fit its memory"));
        }
    }

    private ActorRef<NodeActor.Message> spawnNode(NodeSetup setup, Model model) {
        Compilation compilation = new Compilation(setup.presolver(model));
        int[] indices = setup.workerIndices();
        JobGoal goal = JobGoal.of(model, setup.settings());
        Node state = new Node(goal, indices.length, false, ReportPeriods.REMOTE_NODE, compilation);
        ActorRef<Message> self = getContext().getSelf();
        return Actors.spawnWatched(
                getContext(),
                NodeActor.resizable(
                        state, indices, compilation::newWorker, report -> self.tell(new FromNode(report)), clock),
                "node",
                Actors.OWN_THREAD);
    }

    private Behavior<Message> drain(Peer peer) {
        draining = true;
        if (stopped) {
            peer.close();
        } else if (node == null) {
            return send(WorkReport.declining(null));
        } else {
            node.tell(new NodeActor.FromCoordinator(new SearchCommand.Stop()));
        }
        return this;
    }

    /** A node that has failed stays in its session, or it would join the same solve again and again. */
    private Behavior<Message> send(WorkReport report) {
        Peer peer = Objects.requireNonNull(coordinator);
        peer.send(codec.write(report));
        if (report.purpose() instanceof WorkReport.Stopped last) {
            stopped = true;
            if (last.failure() != null) {
                warn(last.failure());
            }
            if (draining) {
                peer.close();
            }
        }
        return this;
    }

    private void warn(String failure) {
        String address = Objects.requireNonNull(coordinator).name();
        String message = "this worker takes no further part in the solve at " + address + ", as " + failure;
        events.accept(new SolveEvent(SolveEvent.Kind.NODE_FAILED, address, message));
    }
}
