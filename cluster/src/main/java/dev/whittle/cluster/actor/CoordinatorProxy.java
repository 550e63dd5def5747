package dev.whittle.cluster.actor;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ChildFailed;
import akka.actor.typed.Terminated;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import dev.whittle.cluster.job.SolveEvent;
import dev.whittle.cluster.membership.Actors;
import dev.whittle.cluster.membership.Links;
import dev.whittle.cluster.membership.Peer;
import dev.whittle.cluster.membership.Service;
import dev.whittle.cluster.membership.SessionEvent;
import dev.whittle.cluster.node.Compilation;
import dev.whittle.cluster.node.Node;
import dev.whittle.cluster.node.ReportPeriods;
import dev.whittle.cluster.node.SolveClock;
import dev.whittle.cluster.node.Uplink;
import dev.whittle.cluster.protocol.JobGoal;
import dev.whittle.cluster.protocol.MessageCodec;
import dev.whittle.cluster.protocol.NodeMessage;
import dev.whittle.cluster.protocol.NodeSetup;
import dev.whittle.cluster.protocol.ParentAddress;
import dev.whittle.cluster.protocol.SearchCommand;
import dev.whittle.cluster.protocol.WorkReport;
import dev.whittle.engine.model.Model;
import dev.whittle.serialization.DecodingException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Stands for the level above in a worker process. It reads the problem, owns the {@link Uplink}, and turns the bytes of
 * sessions into commands and reports: those with the coordinator, with its parent, and with its children.
 */
public final class CoordinatorProxy extends AbstractBehavior<CoordinatorProxy.Message> {
    sealed interface Message {}

    record Remote(SessionEvent event) implements Message {}

    private record FromParent(SessionEvent event) implements Message {}

    private record ParentGone() implements Message {}

    private record FromChild(SessionEvent event) implements Message {}

    private record ChildGone(Peer child) implements Message {}

    private record FromNode(WorkReport report) implements Message {}

    private final Consumer<SolveEvent> events;
    private final MessageCodec codec = new MessageCodec();
    private final SolveClock clock = new SolveClock();
    private final Uplink uplink = new Uplink(new Ports());

    /** Children that have called before there was a node. They say nothing until it has spoken or they have compiled. */
    private final List<Message> early = new ArrayList<>();

    private @Nullable Peer coordinator;
    private @Nullable Peer parent;
    private @Nullable NodeSetup setup;
    private @Nullable Model model;
    private @Nullable Compilation compilation;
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
                .onAnyMessage(message -> {
                    handle(message);
                    return this;
                })
                .onSignal(ChildFailed.class, failed -> {
                    // The level above takes the work back, from the last report, when the session ends.
                    warn(Node.describe(failed.getCause()));
                    return Behaviors.stopped();
                })
                .onSignal(Terminated.class, dropped -> {
                    uplink.nodeDropped();
                    return this;
                })
                .build();
    }

    private void handle(Message message) {
        if (message instanceof Remote remote) {
            fromCoordinator(remote.event());
        } else if (message instanceof FromNode from) {
            uplink.fromNode(from.report(), clock.now());
        } else if (message instanceof FromParent from) {
            fromParent(from.event());
        } else if (message instanceof ParentGone) {
            parent = null;
            uplink.linkEnded();
        } else {
            fromChild(message);
        }
    }

    private void fromCoordinator(SessionEvent event) {
        coordinator = event.peer();
        if (event instanceof SessionEvent.Drain) {
            draining = true;
            if (stopped) {
                event.peer().close();
            } else {
                uplink.leave();
            }
        } else if (event instanceof SessionEvent.Received received && !stopped) {
            if (model == null) {
                prepare(received.message());
            } else {
                uplink.fromCoordinator(codec.readCommand(received.message(), model));
            }
        }
    }

    private void fromParent(SessionEvent event) {
        if (event instanceof SessionEvent.Opened) {
            parent = event.peer();
            tell(
                    SolveEvent.Kind.LINKED,
                    "reports to the worker at " + event.peer().name());
            uplink.linkOpened();
        } else if (event instanceof SessionEvent.Received received) {
            uplink.fromParent(codec.readCommand(received.message(), Objects.requireNonNull(model)));
        }
    }

    private void fromChild(Message message) {
        ActorRef<NodeActor.Message> target = node;
        if (stopped && message instanceof FromChild from && from.event() instanceof SessionEvent.Opened) {
            from.event().peer().close();
        } else if (target == null) {
            early.add(message);
        } else if (message instanceof ChildGone gone) {
            target.tell(new NodeActor.ChildLost(gone.child()));
        } else if (message instanceof FromChild from && from.event() instanceof SessionEvent.Opened opened) {
            Peer child = opened.peer();
            child.watchWith(getContext(), new ChildGone(child));
            target.tell(new NodeActor.ChildJoined(child, command -> child.send(codec.write(command))));
        } else if (message instanceof FromChild from && from.event() instanceof SessionEvent.Received received) {
            try {
                WorkReport report = codec.readReport(received.message(), Objects.requireNonNull(model));
                target.tell(new NodeActor.FromChild(received.peer(), report));
            } catch (DecodingException malformed) {
                received.peer().close();
                target.tell(new NodeActor.ChildLost(received.peer()));
            }
        }
    }

    /** Reads the set-up, and then the model. */
    private void prepare(byte[] message) {
        try {
            NodeSetup known = setup;
            if (known == null) {
                setup = codec.readSetup(message);
                ActorRef<Message> self = getContext().getSelf();
                Links.listen(getContext(), setup.token(), event -> self.tell(new FromChild(event)));
            } else {
                model = codec.readModel(message);
                compilation = new Compilation(known.presolver(model));
                uplink.reportTo(known.parent());
            }
        } catch (DecodingException unreadable) {
            send(WorkReport.declining("it cannot read the model: " + unreadable.getMessage()
                    + " (a propagator of your own must be on the class path of every node)"));
        } catch (OutOfMemoryError exhausted) {
            send(WorkReport.declining("the model does not fit its memory"));
        }
    }

    /** A node that has failed stays in its session, or it would join the same solve again and again. */
    private void send(NodeMessage message) {
        Peer peer = Objects.requireNonNull(coordinator);
        peer.send(codec.write(message));
        if (message instanceof WorkReport report && report.purpose() instanceof WorkReport.Stopped last) {
            stopped = true;
            replayEarly();
            if (last.failure() != null) {
                warn(last.failure());
            }
            if (draining) {
                peer.close();
            }
        }
    }

    private void replayEarly() {
        List<Message> waiting = List.copyOf(early);
        early.clear();
        waiting.forEach(this::fromChild);
    }

    private void warn(String failure) {
        String address = Objects.requireNonNull(coordinator).name();
        tell(SolveEvent.Kind.NODE_FAILED, "takes no further part in the solve at " + address + ", as " + failure);
    }

    private void tell(SolveEvent.Kind kind, String what) {
        events.accept(new SolveEvent(kind, Objects.requireNonNull(coordinator).name(), "this worker " + what));
    }

    private final class Ports implements Uplink.Ports {
        private int nodesStarted;

        @Override
        public void toCoordinator(NodeMessage message) {
            send(message);
        }

        @Override
        public void openLink(ParentAddress to) {
            ActorRef<Message> self = getContext().getSelf();
            Links.open(
                    getContext(),
                    to.address(),
                    to.token(),
                    event -> self.tell(new FromParent(event)),
                    new ParentGone());
        }

        @Override
        public void toParent(WorkReport report) {
            Objects.requireNonNull(parent).send(codec.write(report));
        }

        @Override
        public void closeLink() {
            Objects.requireNonNull(parent).close();
        }

        @Override
        public void startNode() {
            NodeSetup known = Objects.requireNonNull(setup);
            Compilation problem = Objects.requireNonNull(compilation);
            int[] indices = known.workerIndices();
            JobGoal goal = JobGoal.of(Objects.requireNonNull(model), known.settings());
            Node state = new Node(goal, indices.length, false, ReportPeriods.REMOTE_NODE, problem);
            ActorRef<Message> self = getContext().getSelf();
            node = Actors.spawnWatched(
                    getContext(),
                    NodeActor.resizable(
                            state, indices, problem::newWorker, report -> self.tell(new FromNode(report)), clock),
                    "node-" + nodesStarted++,
                    Actors.OWN_THREAD);
            replayEarly();
        }

        @Override
        public void toNode(SearchCommand command) {
            Objects.requireNonNull(node).tell(new NodeActor.FromCoordinator(command));
        }

        @Override
        public void dropNode() {
            getContext().stop(Objects.requireNonNull(node));
            node = null;
        }
    }
}
