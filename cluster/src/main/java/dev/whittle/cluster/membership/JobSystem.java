package dev.whittle.cluster.membership;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import akka.actor.typed.BehaviorInterceptor;
import akka.actor.typed.ChildFailed;
import akka.actor.typed.PostStop;
import akka.actor.typed.Props;
import akka.actor.typed.Terminated;
import akka.actor.typed.TypedActorContext;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import dev.whittle.cluster.job.Address;
import dev.whittle.cluster.job.SolveEvent;
import dev.whittle.cluster.job.SolveFailure;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The actor system of a coordinator. Its guardian runs one {@link Service} on the caller's thread, where a failure of
 * the service is thrown again, and beside it a {@link GatewayActor} if the job listens for worker processes.
 */
public final class JobSystem implements AutoCloseable {
    private static final Duration LEAVE_TIMEOUT = Duration.ofSeconds(2);

    /** Longer than a task takes to end when it is interrupted. */
    private static final Duration STOP_TIMEOUT = Duration.ofSeconds(25);

    private final CountDownLatch sessionsEnded;
    private final ActorSystem<MembershipMessage> system;

    private JobSystem(
            Service<?> service, CallerThread caller, @Nullable Endpoint endpoint, Consumer<SolveEvent> events) {
        sessionsEnded = new CountDownLatch(endpoint == null ? 0 : 1);
        Behavior<MembershipMessage> guardian =
                Behaviors.setup(context -> guard(context, service, caller, endpoint != null, events));
        system = ActorSystems.start(guardian, endpoint, caller, events);
    }

    /** Takes some tenths of a second, and a second with an endpoint. Events are told on the caller's thread. */
    public static JobSystem start(
            Service<?> service, CallerThread caller, @Nullable Endpoint endpoint, Consumer<SolveEvent> events) {
        Consumer<SolveEvent> posted = event -> caller.post(() -> events.accept(event));
        JobSystem started = new JobSystem(service, caller, endpoint, posted);
        if (endpoint != null) {
            String address = started.address().toString();
            posted.accept(new SolveEvent(SolveEvent.Kind.LISTENING, address, "workers can join at " + address));
        }
        return started;
    }

    /** The address that worker processes join. */
    public Address address() {
        return Actors.addressOf(system.address());
    }

    /** Delivers what has been sent, and lets the worker processes go to wait for the next coordinator. */
    public void dismissNodes() {
        system.tell(new MembershipMessage.Leave());
        ActorSystems.await(() -> sessionsEnded.getCount() == 0, LEAVE_TIMEOUT);
    }

    /** Stops the actors, and waits for their threads. Close the caller's thread first. */
    @Override
    public void close() {
        dismissNodes();
        ActorSystems.stop(system, STOP_TIMEOUT);
    }

    private Behavior<MembershipMessage> guard(
            ActorContext<MembershipMessage> context,
            Service<?> service,
            CallerThread caller,
            boolean listens,
            Consumer<SolveEvent> events) {
        Consumer<SessionEvent> coordinator = whileOpen(service, caller).spawn(context, Actors.CALLER_THREAD);
        ActorRef<MembershipMessage> gateway = !listens
                ? context.getSystem().ignoreRef()
                : Actors.spawnWatched(
                        context,
                        Behaviors.setup(child -> new GatewayActor(child, service.name(), coordinator, events)),
                        "gateway",
                        Props.empty());
        return Behaviors.receive(MembershipMessage.class)
                .onAnyMessage(message -> {
                    gateway.tell(message);
                    return Behaviors.same();
                })
                .onSignal(Terminated.class, ended -> {
                    if (ended instanceof ChildFailed failed) {
                        caller.fail(failed.getCause());
                    }
                    if (ended.getRef().path().equals(gateway.path())) {
                        sessionsEnded.countDown();
                    }
                    return Behaviors.same();
                })
                .onSignal(PostStop.class, signal -> {
                    sessionsEnded.countDown();
                    // Akka stops by itself only after a fatal error in one of its threads.
                    caller.fail(new SolveFailure("the actors have stopped, most likely for lack of memory", null));
                    return Behaviors.same();
                })
                .build();
    }

    /** The caller's listener must not be called once the caller has left its loop. */
    @SuppressWarnings("unchecked") // the interceptor is for messages of any class
    private static <M> Service<M> whileOpen(Service<M> service, CallerThread caller) {
        BehaviorInterceptor<M, M> guard = new BehaviorInterceptor<>((Class<M>) Object.class) {
            @Override
            public Behavior<M> aroundStart(TypedActorContext<M> context, PreStartTarget<M> target) {
                return caller.isClosed() ? Behaviors.stopped() : target.start(context);
            }

            @Override
            public Behavior<M> aroundReceive(TypedActorContext<M> context, M message, ReceiveTarget<M> target) {
                return caller.isClosed() ? Behaviors.stopped() : target.apply(context, message);
            }
        };
        return new Service<>(service.name(), Behaviors.intercept(() -> guard, service.behavior()), service.adapter());
    }
}
