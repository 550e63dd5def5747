package dev.whittle.cluster.executor;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.Terminated;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import dev.whittle.cluster.membership.Actors;
import dev.whittle.cluster.membership.Peer;
import dev.whittle.cluster.membership.Service;
import dev.whittle.cluster.membership.SessionEvent;
import dev.whittle.cluster.task.TaskRunner;
import dev.whittle.serialization.Codec;
import org.jspecify.annotations.Nullable;

/** A worker process's side of a server: it stands between the session's bytes and a {@link MachineActor}. */
public final class MachineService extends AbstractBehavior<SessionEvent> {
    /** The name by which a worker and a server agree on their protocol. */
    public static final String NAME = "server";

    private final Codec codec = MachineCommand.newCodec();
    private final Peer server;
    private final ActorRef<MachineActor.Message> machine;
    private MachineCommand.@Nullable BulkFollows bulk;

    private MachineService(ActorContext<SessionEvent> context, Peer server, ExecutorSetup setup, TaskRunner runner) {
        super(context);
        this.server = server;
        machine = Actors.spawnWatched(
                context,
                MachineActor.create(setup, 1, runner, report -> server.send(codec.encode(report))),
                "machine",
                Actors.OWN_THREAD);
    }

    public static Service<?> of(ExecutorSetup setup, TaskRunner runner) {
        Behavior<SessionEvent> opening =
                Behaviors.receive((context, opened) -> new MachineService(context, opened.peer(), setup, runner));
        return new Service<>(NAME, opening, event -> event);
    }

    @Override
    public Receive<SessionEvent> createReceive() {
        return newReceiveBuilder()
                .onMessage(SessionEvent.Received.class, received -> pass(received.message()))
                .onMessage(SessionEvent.Drain.class, drain -> {
                    server.send(codec.encode(new MachineReport.Draining()));
                    return this;
                })
                .onSignal(Terminated.class, ended -> Behaviors.stopped())
                .build();
    }

    private Behavior<SessionEvent> pass(byte[] message) {
        MachineCommand command = bulk == null
                ? codec.decode(message, MachineCommand.class)
                : new MachineCommand.Forward(bulk.id(), new ExecutorCommand.FromCoordinator(message));
        bulk = command instanceof MachineCommand.BulkFollows announcement ? announcement : null;
        if (bulk == null) {
            machine.tell(new MachineActor.FromServer(command));
        }
        return this;
    }
}
