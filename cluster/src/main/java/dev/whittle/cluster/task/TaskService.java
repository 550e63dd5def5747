package dev.whittle.cluster.task;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.Terminated;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import dev.whittle.cluster.membership.Actors;
import dev.whittle.cluster.membership.Peer;
import dev.whittle.cluster.membership.Service;
import dev.whittle.cluster.membership.SessionEvent;
import dev.whittle.serialization.Codec;

/** A worker process's side of a {@link Farm}: it stands between the session's bytes and a {@link TaskNodeActor}. */
public final class TaskService {
    static final String NAME = "tasks";

    private TaskService() {}

    public static Service<?> of(TaskRunner runner) {
        Behavior<SessionEvent> opening = Behaviors.receive((context, opened) -> serve(context, opened.peer(), runner));
        return new Service<>(NAME, opening, event -> event);
    }

    /** It stops when its node has, and the session is then closed. */
    private static Behavior<SessionEvent> serve(ActorContext<SessionEvent> context, Peer farm, TaskRunner runner) {
        Codec codec = TaskCommand.newCodec();
        ActorRef<TaskCommand> node = Actors.spawnWatched(
                context,
                TaskNodeActor.create(runner, report -> farm.send(codec.encode(report))),
                "node",
                Actors.OWN_THREAD);
        return Behaviors.receive(SessionEvent.class)
                .onMessage(SessionEvent.Received.class, received -> {
                    node.tell(codec.decode(received.message(), TaskCommand.class));
                    return Behaviors.same();
                })
                .onMessage(SessionEvent.Drain.class, drain -> Behaviors.stopped())
                .onSignal(Terminated.class, ended -> Behaviors.stopped())
                .build();
    }
}
