package dev.whittle.cluster.membership;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.ChildFailed;
import akka.actor.typed.DispatcherSelector;
import akka.actor.typed.Props;
import akka.actor.typed.SupervisorStrategy;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import dev.whittle.cluster.job.Address;
import java.time.Duration;
import java.util.function.Function;

/** What all of Whittle's actors share: dispatchers, timers and supervision. */
public final class Actors {
    /** For an actor that searches or blocks, and so must not hold up a shared dispatcher. */
    public static final Props OWN_THREAD = DispatcherSelector.fromConfig("own-thread");

    static final Props CALLER_THREAD = DispatcherSelector.fromConfig("caller-thread");

    private static final Duration TICK = Duration.ofMillis(100);

    private Actors() {}

    /** Spawns a child that stops when it fails. The parent gets the cause in a {@link ChildFailed}, so nothing is logged. */
    public static <M> ActorRef<M> spawnWatched(
            ActorContext<?> parent, Behavior<M> child, String name, Props dispatcher) {
        Behavior<M> supervised = Behaviors.supervise(child)
                .onFailure(Throwable.class, SupervisorStrategy.stop().withLoggingEnabled(false));
        ActorRef<M> actor = parent.spawn(supervised, name, dispatcher);
        parent.watch(actor);
        return actor;
    }

    /** An actor that gets a message ten times a second. */
    public static <M> Behavior<M> ticking(M tick, Function<ActorContext<M>, Behavior<M>> actor) {
        return ticking(tick, TICK, actor);
    }

    static <M> Behavior<M> ticking(M tick, Duration period, Function<ActorContext<M>, Behavior<M>> actor) {
        return Behaviors.setup(context -> Behaviors.withTimers(timers -> {
            timers.startTimerWithFixedDelay(tick, period);
            return actor.apply(context);
        }));
    }

    static Address addressOf(akka.actor.Address node) {
        return Address.parse(node.hostPort().substring(node.system().length() + 1));
    }
}
