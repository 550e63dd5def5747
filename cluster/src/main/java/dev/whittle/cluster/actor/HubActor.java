package dev.whittle.cluster.actor;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorRefResolver;
import akka.actor.typed.Behavior;
import akka.actor.typed.PostStop;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import akka.cluster.ClusterEvent;
import akka.cluster.Member;
import akka.cluster.MemberStatus;
import akka.cluster.typed.Cluster;
import akka.cluster.typed.Down;
import akka.cluster.typed.Join;
import akka.cluster.typed.Subscribe;
import dev.whittle.cluster.job.Event;
import dev.whittle.cluster.job.Options;
import dev.whittle.cluster.net.Channel;
import dev.whittle.cluster.net.Service;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/**
 * The coordinator's actor. It founds the cluster, admits workers, and downs each whose session has ended. As nobody else
 * downs anyone, the coordinator outlives the loss of any number of workers.
 */
final class HubActor extends AbstractBehavior<Message> {
    private final Service service;
    private final Consumer<Event> events;
    private final Cluster cluster;
    private final Map<Long, Session> applicants = new HashMap<>();
    private final Map<Long, Session> sessions = new LinkedHashMap<>();
    private final Set<Long> refused = new HashSet<>();
    private boolean windingUp;

    private HubActor(ActorContext<Message> context, Service service, Consumer<Event> events) {
        super(context);
        this.service = service;
        this.events = events;
        cluster = Cluster.get(context.getSystem());
        ActorRef<ClusterEvent.MemberEvent> members =
                context.messageAdapter(ClusterEvent.MemberEvent.class, event -> new Message.Membership(event.member()));
        cluster.subscriptions().tell(Subscribe.create(members, ClusterEvent.MemberEvent.class));
        cluster.manager().tell(Join.create(cluster.selfMember().address()));
    }

    static Behavior<Message> create(Service service, Consumer<Event> events) {
        return Systems.ticking(context -> new HubActor(context, service, events));
    }

    @Override
    public Receive<Message> createReceive() {
        return newReceiveBuilder()
                .onMessage(Frame.Data.class, data -> pass(data.session(), data))
                .onMessage(Message.Send.class, send -> pass(send.session().id(), send))
                .onMessage(Message.Close.class, close -> pass(close.session().id(), close))
                .onMessageEquals(Message.Signal.TICK, this::tick)
                .onMessage(Frame.Greeting.class, this::answer)
                .onMessage(Message.Membership.class, change -> observe(change.member()))
                .onMessageEquals(Message.Signal.WIND_UP, this::windUp)
                .onSignal(PostStop.class, signal -> endAll())
                .build();
    }

    private Behavior<Message> pass(long id, Message message) {
        Session session = sessions.get(id);
        if (session != null) {
            Channel.State state = session.handle(message);
            if (state != Channel.State.OPEN) {
                end(session, state == Channel.State.CLOSED);
            }
        }
        return next();
    }

    private Behavior<Message> tick() {
        for (Long id : List.copyOf(sessions.keySet())) {
            pass(id, Message.Signal.TICK);
        }
        return next();
    }

    private Behavior<Message> answer(Frame.Greeting greeting) {
        ActorRef<Message> self = getContext().getSelf();
        ActorRef<Message> worker =
                ActorRefResolver.get(getContext().getSystem()).resolveActorRef(greeting.replyTo());
        Session applicant = new Session(greeting.session(), greeting.threads(), self, worker);
        Optional<String> objection = objection(greeting);
        if (objection.isPresent()) {
            worker.tell(new Frame.Refusal(objection.get()));
            if (refused.add(applicant.id())) {
                String message = "worker " + applicant.name() + " was turned away: " + objection.get();
                events.accept(new Event(Event.Kind.REFUSED, applicant.name(), message));
            }
        } else if (sessions.containsKey(applicant.id())) {
            worker.tell(new Frame.Admission(self, service.name()));
        } else if (!windingUp) {
            applicants.put(applicant.id(), applicant);
            worker.tell(new Frame.Invitation(self));
        }
        return this;
    }

    private Optional<String> objection(Frame.Greeting greeting) {
        if (!greeting.version().equals(Release.VERSION)) {
            return Optional.of("the coordinator runs " + Release.VERSION + " and the worker " + greeting.version()
                    + ", but all nodes need the same release");
        }
        if (!greeting.services().contains(service.name())) {
            return Optional.of("the worker cannot run jobs of the kind '" + service.name() + "'");
        }
        if (greeting.threads() < 1 || greeting.threads() > Options.MOST_THREADS) {
            return Optional.of("a worker cannot have " + greeting.threads() + " threads");
        }
        return Optional.empty();
    }

    private Behavior<Message> observe(Member member) {
        long id = member.uniqueAddress().longUid();
        Session applicant = applicants.remove(id);
        Session session = sessions.get(id);
        if (isGone(member)) {
            // Akka itself downs a worker whose address a new process has taken.
            if (session != null) {
                session.abort();
                end(session, false);
            }
        } else if (applicant != null && !windingUp) {
            sessions.put(id, applicant);
            applicant.remote().tell(new Frame.Admission(getContext().getSelf(), service.name()));
            applicant.open(service);
        } else if (session == null
                && !member.uniqueAddress().equals(cluster.selfMember().uniqueAddress())) {
            cluster.manager().tell(new Down(member.address()));
        }
        return next();
    }

    private void end(Session session, boolean orderly) {
        sessions.remove(session.id());
        for (Member member : cluster.state().getMembers()) {
            if (member.uniqueAddress().longUid() == session.id() && !isGone(member)) {
                cluster.manager().tell(new Down(member.address()));
            }
        }
        session.conversation().ended(orderly);
    }

    private Behavior<Message> windUp() {
        windingUp = true;
        sessions.values().forEach(Session::close);
        return next();
    }

    private Behavior<Message> endAll() {
        sessions.values().forEach(session -> session.conversation().ended(false));
        return this;
    }

    private Behavior<Message> next() {
        return windingUp && sessions.isEmpty() ? Behaviors.stopped() : this;
    }

    private static boolean isGone(Member member) {
        return member.status().equals(MemberStatus.down()) || member.status().equals(MemberStatus.removed());
    }
}
