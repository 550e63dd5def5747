package dev.whittle.cluster.server;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.ChildFailed;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Receive;
import dev.whittle.cluster.executor.ExecutorCommand;
import dev.whittle.cluster.executor.MachineActor;
import dev.whittle.cluster.executor.MachineCommand;
import dev.whittle.cluster.executor.MachineReport;
import dev.whittle.cluster.job.SolveEvent;
import dev.whittle.cluster.job.SolveFailure;
import dev.whittle.cluster.membership.Actors;
import dev.whittle.cluster.membership.Peer;
import dev.whittle.cluster.membership.SessionEvent;
import dev.whittle.cluster.node.SolveClock;
import dev.whittle.serialization.Codec;
import dev.whittle.serialization.DecodingException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Owns the {@link Server}: the queue of jobs, and their shares of the machines. It spawns the actor of its own machine,
 * and watches the session of each worker's. It runs on the thread that runs the server, where the listener is called.
 */
final class ServerActor extends AbstractBehavior<ServerActor.Message> {
    sealed interface Message {}

    record Submit(JobTicket ticket) implements Message {}

    record Cancel(String job) implements Message {}

    /** Asks for all solves to be saved, and nothing more to be started. */
    record Close() implements Message {}

    record Remote(SessionEvent event) implements Message {}

    private record FromHome(MachineReport report) implements Message {}

    private record SessionEnded(Peer peer) implements Message {}

    private record Tick() implements Message {}

    /** Is told, ten times a second, how the server stands and whether it has closed. */
    interface Observer {
        void observe(ServerStatus status, boolean closed);
    }

    /** A message of this size is worth a second frame, which saves copying it. */
    private static final int BULK_BYTES = 1 << 16;

    private final Server server;
    private final ServerListener listener;
    private final Observer observer;
    private final SolveClock clock = new SolveClock();
    private final Codec codec = MachineCommand.newCodec();
    private final Map<Peer, ServedMachine> workers = new HashMap<>();

    private ServerActor(ActorContext<Message> context, ServerSetup setup, ServerListener listener, Observer observer) {
        super(context);
        this.listener = listener;
        this.observer = observer;
        ActorRef<Message> self = context.getSelf();
        // A job needs one executor for its coordinator, and one for its first node.
        int spares = setup.threads() == 0 ? 1 : 2;
        ActorRef<MachineActor.Message> home = Actors.spawnWatched(
                context,
                MachineActor.create(
                        setup.executors(), spares, setup.tasks(), report -> self.tell(new FromHome(report))),
                "machine",
                Actors.OWN_THREAD);
        server = new Server(
                setup.threads(),
                setup.mostRunning(),
                command -> home.tell(new MachineActor.FromServer(command)),
                listener);
    }

    static Behavior<Message> create(ServerSetup setup, ServerListener listener, Observer observer) {
        return Actors.ticking(new Tick(), context -> new ServerActor(context, setup, listener, observer));
    }

    @Override
    public Receive<Message> createReceive() {
        return newReceiveBuilder()
                .onAnyMessage(this::handle)
                .onSignal(ChildFailed.class, failed -> {
                    throw new SolveFailure("the server's own machine failed: " + failed.getCause(), failed.getCause());
                })
                .build();
    }

    private Behavior<Message> handle(Message message) {
        if (message instanceof FromHome from) {
            server.receive(server.home(), from.report(), clock.now());
        } else if (message instanceof Remote remote) {
            receiveRemote(remote.event());
        } else if (message instanceof SessionEnded ended) {
            lose(ended.peer());
        } else {
            if (message instanceof Submit submission) {
                server.submit(submission.ticket(), clock.now());
            } else if (message instanceof Cancel cancellation) {
                server.cancel(cancellation.job(), clock.now());
            } else if (message instanceof Close) {
                server.close(clock.now());
            }
            server.tick(clock.now());
            observer.observe(server.status(), server.isClosed());
        }
        return this;
    }

    private void receiveRemote(SessionEvent event) {
        Peer peer = event.peer();
        ServedMachine machine = workers.get(peer);
        if (event instanceof SessionEvent.Opened) {
            // Only one process can have an address, so an earlier one there is dead.
            List.copyOf(workers.keySet()).stream()
                    .filter(earlier -> earlier.name().equals(peer.name()))
                    .forEach(this::lose);
            peer.watchWith(getContext(), new SessionEnded(peer));
            workers.put(peer, server.addMachine(peer.name(), peer.threads(), command -> send(peer, command), () -> {
                tell(SolveEvent.Kind.LEFT, peer, "has left");
                peer.close();
            }));
            tell(
                    SolveEvent.Kind.JOINED,
                    peer,
                    "joined with " + peer.threads() + (peer.threads() == 1 ? " thread" : " threads"));
        } else if (event instanceof SessionEvent.Received received && machine != null) {
            try {
                server.receive(machine, codec.decode(received.message(), MachineReport.class), clock.now());
            } catch (DecodingException malformed) {
                tell(SolveEvent.Kind.NODE_FAILED, peer, "sent a report that cannot be read: " + malformed.getMessage());
                peer.close();
                lose(peer);
            }
        }
    }

    private void lose(Peer peer) {
        ServedMachine machine = workers.remove(peer);
        if (machine != null && server.lose(machine, clock.now())) {
            tell(SolveEvent.Kind.LOST, peer, "was lost");
        }
    }

    private void send(Peer peer, MachineCommand command) {
        if (command instanceof MachineCommand.Forward forward
                && forward.command() instanceof ExecutorCommand.FromCoordinator from
                && from.message().length >= BULK_BYTES) {
            peer.send(codec.encode(new MachineCommand.BulkFollows(forward.id())));
            peer.send(from.message());
        } else {
            peer.send(codec.encode(command));
        }
    }

    private void tell(SolveEvent.Kind kind, Peer peer, String what) {
        listener.event(new SolveEvent(kind, peer.name(), "worker " + peer.name() + " " + what));
    }
}
