package dev.whittle.cluster.membership;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorRefResolver;
import akka.actor.typed.Behavior;
import akka.actor.typed.ChildFailed;
import akka.actor.typed.PostStop;
import akka.actor.typed.Terminated;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import akka.cluster.typed.Cluster;
import akka.cluster.typed.Join;
import dev.whittle.cluster.job.SolveEvent;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The guardian in a worker process. It joins one coordinator's cluster, runs the service that the coordinator names, and
 * stops with the session, as an actor system can join only one cluster.
 */
final class JoinActor extends AbstractBehavior<MembershipMessage> {
    /** What a process offers, and how its attempt to join stands, for the thread that waits. */
    static final class Attempt {
        volatile boolean inSession;
        volatile boolean ended;
        /** The guardian has stopped, and so have all its children. */
        volatile boolean stopped;

        volatile @Nullable String refusal;
    }

    /** What a worker process offers to a coordinator. */
    record Offer(String version, int threads, List<Service<?>> services) {}

    private final Offer offer;
    private final Attempt attempt;
    private final Consumer<SolveEvent> events;
    private final Cluster cluster;
    private final long id;
    private final AtomicBoolean closedInOrder = new AtomicBoolean();
    private @Nullable ActorRef<MembershipMessage> session;
    private String coordinator = "";
    private boolean invited;

    JoinActor(ActorContext<MembershipMessage> context, Offer offer, Attempt attempt, Consumer<SolveEvent> events) {
        super(context);
        this.offer = offer;
        this.attempt = attempt;
        this.events = events;
        cluster = Cluster.get(context.getSystem());
        id = cluster.selfMember().uniqueAddress().longUid();
    }

    @Override
    public Receive<MembershipMessage> createReceive() {
        return newReceiveBuilder()
                .onMessage(Frame.Data.class, data -> data.session() == id, this::forward)
                .onMessage(MembershipMessage.Greet.class, this::greet)
                .onMessage(Frame.Refusal.class, refusal -> session == null, this::giveUp)
                .onMessage(Frame.Invitation.class, invitation -> !invited, this::join)
                .onMessage(Frame.Admission.class, admission -> session == null, this::open)
                .onMessage(MembershipMessage.Leave.class, leave -> session == null ? stop() : forward(leave))
                .onMessage(MembershipMessage.SessionEnded.class, ended -> endSession())
                .onSignal(Terminated.class, this::closeAfterService)
                .onSignal(PostStop.class, signal -> noteStopped())
                .build();
    }

    private Behavior<MembershipMessage> noteStopped() {
        attempt.stopped = true;
        return this;
    }

    private Behavior<MembershipMessage> forward(MembershipMessage message) {
        if (session != null) {
            session.tell(message);
        }
        return this;
    }

    private Behavior<MembershipMessage> greet(MembershipMessage.Greet greet) {
        String self = ActorRefResolver.get(getContext().getSystem())
                .toSerializationFormat(getContext().getSelf());
        List<String> services = offer.services().stream().map(Service::name).toList();
        greet.coordinator().tell(new Frame.Greeting(offer.version(), self, id, offer.threads(), services));
        return this;
    }

    private Behavior<MembershipMessage> giveUp(Frame.Refusal refusal) {
        attempt.refusal = refusal.reason();
        return stop();
    }

    private Behavior<MembershipMessage> join(Frame.Invitation invitation) {
        invited = true;
        cluster.manager().tell(Join.create(invitation.gateway().path().address()));
        return this;
    }

    private Behavior<MembershipMessage> open(Frame.Admission admission) {
        Consumer<SessionEvent> service = offer.services().stream()
                .filter(candidate -> candidate.name().equals(admission.service()))
                .findFirst()
                .orElseThrow()
                .spawn(getContext(), Actors.OWN_THREAD);
        Consumer<SessionEvent> observed =
                service.andThen(event -> closedInOrder.set(event instanceof SessionEvent.Closed));
        session =
                getContext().spawn(SessionActor.create(id, offer.threads(), admission.session(), observed), "session");
        getContext().watchWith(session, new MembershipMessage.SessionEnded(id));
        coordinator = Actors.addressOf(admission.session().path().address()).toString();
        attempt.inSession = true;
        tell(SolveEvent.Kind.JOINED, "joined the coordinator at " + coordinator);
        return this;
    }

    /** The coordinator takes the work back when the session ends. */
    private Behavior<MembershipMessage> closeAfterService(Terminated service) {
        if (service instanceof ChildFailed failed) {
            tell(
                    SolveEvent.Kind.NODE_FAILED,
                    "this worker leaves " + coordinator + ", as it failed with " + failed.getCause());
        }
        return forward(new MembershipMessage.Close());
    }

    private Behavior<MembershipMessage> endSession() {
        boolean orderly = closedInOrder.get();
        tell(
                orderly ? SolveEvent.Kind.LEFT : SolveEvent.Kind.LOST,
                (orderly ? "left" : "lost") + " the coordinator at " + coordinator);
        return stop();
    }

    private Behavior<MembershipMessage> stop() {
        attempt.inSession = false;
        attempt.ended = true;
        return Behaviors.stopped();
    }

    private void tell(SolveEvent.Kind kind, String message) {
        events.accept(new SolveEvent(kind, coordinator, message));
    }
}
