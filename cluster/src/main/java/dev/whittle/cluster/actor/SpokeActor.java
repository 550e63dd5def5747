package dev.whittle.cluster.actor;

import akka.actor.typed.ActorRefResolver;
import akka.actor.typed.Behavior;
import akka.actor.typed.PostStop;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import akka.cluster.typed.Cluster;
import akka.cluster.typed.Join;
import dev.whittle.cluster.job.Event;
import dev.whittle.cluster.net.Channel;
import dev.whittle.cluster.net.Service;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A worker's actor. It has one session, and stops with it, as an actor system can join only one cluster. */
final class SpokeActor extends AbstractBehavior<Message> {
    private final Visit visit;
    private final Cluster cluster;
    private final long id;
    private @Nullable Session session;
    private boolean invited;
    private boolean orderly;

    private SpokeActor(ActorContext<Message> context, Visit visit) {
        super(context);
        this.visit = visit;
        cluster = Cluster.get(context.getSystem());
        id = cluster.selfMember().uniqueAddress().longUid();
    }

    static Behavior<Message> create(Visit visit) {
        return Systems.ticking(context -> new SpokeActor(context, visit));
    }

    @Override
    public Receive<Message> createReceive() {
        return newReceiveBuilder()
                .onMessage(Frame.Data.class, data -> data.session() == id, this::pass)
                .onMessage(Message.Send.class, this::pass)
                .onMessage(Message.Close.class, this::pass)
                .onMessageEquals(Message.Signal.TICK, () -> pass(Message.Signal.TICK))
                .onMessage(Message.Knock.class, this::greet)
                .onMessage(Frame.Refusal.class, refusal -> session == null, this::giveUp)
                .onMessage(Frame.Invitation.class, invitation -> !invited, this::join)
                .onMessage(Frame.Admission.class, admission -> session == null, this::begin)
                .onMessageEquals(Message.Signal.WIND_UP, this::windUp)
                .onSignal(PostStop.class, signal -> finish())
                .build();
    }

    private Behavior<Message> pass(Message message) {
        Channel.State state = session == null ? Channel.State.OPEN : session.handle(message);
        orderly = state == Channel.State.CLOSED;
        return state == Channel.State.OPEN ? this : Behaviors.stopped();
    }

    private Behavior<Message> greet(Message.Knock knock) {
        String self = ActorRefResolver.get(getContext().getSystem())
                .toSerializationFormat(getContext().getSelf());
        List<String> services = visit.services.stream().map(Service::name).toList();
        knock.hub().tell(new Frame.Greeting(visit.version, self, id, visit.threads, services));
        return this;
    }

    private Behavior<Message> giveUp(Frame.Refusal refusal) {
        visit.refusal = refusal.reason();
        return Behaviors.stopped();
    }

    private Behavior<Message> join(Frame.Invitation invitation) {
        invited = true;
        cluster.manager().tell(Join.create(invitation.hub().path().address()));
        return this;
    }

    private Behavior<Message> begin(Frame.Admission admission) {
        Session begun = new Session(id, visit.threads, getContext().getSelf(), admission.hub());
        begun.open(visit.services.stream()
                .filter(service -> service.name().equals(admission.service()))
                .findFirst()
                .orElseThrow());
        session = begun;
        visit.inSession = true;
        visit.answered.countDown();
        visit.events.accept(new Event(Event.Kind.JOINED, begun.name(), "joined the coordinator at " + begun.name()));
        return this;
    }

    private Behavior<Message> windUp() {
        if (session == null) {
            return Behaviors.stopped();
        }
        session.conversation().drain(session);
        return this;
    }

    private Behavior<Message> finish() {
        visit.inSession = false;
        visit.over.countDown();
        visit.answered.countDown();
        if (session != null) {
            session.conversation().ended(orderly);
            String message = (orderly ? "left" : "lost") + " the coordinator at " + session.name();
            visit.events.accept(new Event(orderly ? Event.Kind.LEFT : Event.Kind.LOST, session.name(), message));
        }
        return this;
    }
}
