package dev.whittle.cluster.membership;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/**
 * Sessions between two worker processes of one job. They use the transport, and so the TLS, of those with the
 * coordinator. The one that calls must know a token, which the coordinator has given to both.
 */
public final class Links {
    private static final String LISTENER = "links";
    private static final Duration RETRY = Duration.ofMillis(200);
    private static final Duration TIMEOUT = Duration.ofSeconds(5);

    private Links() {}

    /** Has the actor of a {@link Service} accept links for as long as it lives. */
    public static void listen(ActorContext<?> service, long token, Consumer<SessionEvent> events) {
        service.spawn(Behaviors.<MembershipMessage>setup(context -> listening(context, token, events)), LISTENER);
    }

    /**
     * Calls the same service in another process.
     *
     * @param ended is sent to the caller when the link has ended, or has not been answered
     */
    public static <M> void open(
            ActorContext<M> service, String address, long token, Consumer<SessionEvent> events, M ended) {
        String path = "/" + service.getSelf().path().name() + "/" + LISTENER;
        ActorRef<MembershipMessage> listener = ActorSystems.actorAt(address, path, service.getSystem());
        service.watchWith(service.spawnAnonymous(calling(listener, token, events)), ended);
    }

    /** A caller repeats its request until it is admitted, and gets one session however often it asks. */
    private static Behavior<MembershipMessage> listening(
            ActorContext<MembershipMessage> context, long token, Consumer<SessionEvent> events) {
        Map<Long, ActorRef<MembershipMessage>> sessions = new HashMap<>();
        return Behaviors.receive(MembershipMessage.class)
                .onMessage(Frame.LinkRequest.class, request -> request.token() == token, request -> {
                    ActorRef<MembershipMessage> known = sessions.get(request.session());
                    if (known != null) {
                        request.replyTo().tell(new Frame.Admission(known, LISTENER));
                    } else {
                        ActorRef<MembershipMessage> session = context.spawnAnonymous(admitting(request, events));
                        sessions.put(request.session(), session);
                        context.watchWith(session, new MembershipMessage.SessionEnded(request.session()));
                    }
                    return Behaviors.same();
                })
                .onMessage(MembershipMessage.SessionEnded.class, ended -> {
                    sessions.remove(ended.session());
                    return Behaviors.same();
                })
                .build();
    }

    /** The session sends the admission itself, so that its first data cannot overtake it. */
    private static Behavior<MembershipMessage> admitting(Frame.LinkRequest request, Consumer<SessionEvent> events) {
        return Behaviors.setup(context -> {
            request.replyTo().tell(new Frame.Admission(context.getSelf(), LISTENER));
            return SessionActor.create(request.session(), 0, request.replyTo(), events);
        });
    }

    private static Behavior<MembershipMessage> calling(
            ActorRef<MembershipMessage> listener, long token, Consumer<SessionEvent> events) {
        long session = new SplittableRandom().nextLong() ^ System.nanoTime();
        return Behaviors.setup(context -> Behaviors.withTimers(timers -> {
            Frame request = new Frame.LinkRequest(token, session, context.getSelf());
            listener.tell(request);
            timers.startTimerWithFixedDelay(new MembershipMessage.Tick(), RETRY);
            timers.startSingleTimer(new MembershipMessage.Abort(), TIMEOUT);
            return Behaviors.receive(MembershipMessage.class)
                    .onMessage(MembershipMessage.Tick.class, tick -> {
                        listener.tell(request);
                        return Behaviors.same();
                    })
                    .onMessage(MembershipMessage.Abort.class, timeout -> Behaviors.stopped())
                    .onMessage(Frame.Admission.class, admission -> {
                        timers.cancelAll();
                        return SessionActor.create(session, 0, admission.session(), events);
                    })
                    .build();
        }));
    }
}
