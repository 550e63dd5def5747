package dev.whittle.cluster.membership;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.Props;
import akka.actor.typed.javadsl.ActorContext;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * One side of a kind of job. A coordinator runs one service, and each worker process answers with its own of that name.
 *
 * @param adapter turns what happens in a session into a message for the behaviour
 */
public record Service<M>(String name, Behavior<M> behavior, Function<SessionEvent, M> adapter) {
    /** Spawns the behaviour as a watched child, and returns where to send the events of sessions. */
    Consumer<SessionEvent> spawn(ActorContext<?> context, Props dispatcher) {
        ActorRef<M> actor = Actors.spawnWatched(context, behavior, name, dispatcher);
        return event -> actor.tell(adapter.apply(event));
    }
}
