package dev.whittle.cluster.membership;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorRefResolver;
import akka.actor.typed.Behavior;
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
import dev.whittle.cluster.job.Options;
import dev.whittle.cluster.job.SolveEvent;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Founds a coordinator's cluster, admits worker processes, and downs each whose session has ended. As nobody else downs
 * anyone, the coordinator outlives the loss of any number of them.
 */
final class GatewayActor extends AbstractBehavior<MembershipMessage> {
    /** A process that has been invited, and is not yet a member. */
    private record Applicant(ActorRef<MembershipMessage> address, int threads) {}

    private final String serviceName;
    private final Consumer<SessionEvent> service;
    private final Consumer<SolveEvent> events;
    private final Cluster cluster;
    private final Map<Long, Applicant> applicants = new HashMap<>();
    private final Map<Long, ActorRef<MembershipMessage>> sessions = new HashMap<>();
    private final Set<Long> refused = new HashSet<>();
    private boolean leaving;

    GatewayActor(
            ActorContext<MembershipMessage> context,
            String serviceName,
            Consumer<SessionEvent> service,
            Consumer<SolveEvent> events) {
        super(context);
        this.serviceName = serviceName;
        this.service = service;
        this.events = events;
        cluster = Cluster.get(context.getSystem());
        ActorRef<ClusterEvent.MemberEvent> members = context.messageAdapter(
                ClusterEvent.MemberEvent.class, event -> new MembershipMessage.MemberChanged(event.member()));
        cluster.subscriptions().tell(Subscribe.create(members, ClusterEvent.MemberEvent.class));
        cluster.manager().tell(Join.create(cluster.selfMember().address()));
    }

    @Override
    public Receive<MembershipMessage> createReceive() {
        return newReceiveBuilder()
                .onMessage(Frame.Greeting.class, this::answer)
                .onMessage(MembershipMessage.MemberChanged.class, change -> observe(change.member()))
                .onMessage(MembershipMessage.SessionEnded.class, ended -> down(ended.session()))
                .onMessage(MembershipMessage.Leave.class, leave -> leave())
                .build();
    }

    private Behavior<MembershipMessage> answer(Frame.Greeting greeting) {
        ActorRef<MembershipMessage> worker =
                ActorRefResolver.get(getContext().getSystem()).resolveActorRef(greeting.replyTo());
        Optional<String> objection = objection(greeting);
        ActorRef<MembershipMessage> session = sessions.get(greeting.session());
        if (objection.isPresent()) {
            worker.tell(new Frame.Refusal(objection.get()));
            if (refused.add(greeting.session())) {
                String name = Actors.addressOf(worker.path().address()).toString();
                events.accept(new SolveEvent(
                        SolveEvent.Kind.REFUSED, name, "worker " + name + " was turned away: " + objection.get()));
            }
        } else if (session != null) {
            worker.tell(new Frame.Admission(session, serviceName));
        } else if (!leaving && isHeldByADownedMember(worker)) {
            applicants.remove(greeting.session());
            admit(greeting.session(), new Applicant(worker, greeting.threads()));
        } else if (!leaving) {
            applicants.put(greeting.session(), new Applicant(worker, greeting.threads()));
            worker.tell(new Frame.Invitation(getContext().getSelf()));
        }
        return this;
    }

    /**
     * Akka removes a downed member only once its failure detector, which is off here, has given it up, and until then lets
     * nobody join from its address. A worker with a fixed port must come back, so it gets a session without being a member.
     */
    private boolean isHeldByADownedMember(ActorRef<MembershipMessage> worker) {
        for (Member member : cluster.state().getMembers()) {
            if (isGone(member) && member.address().equals(worker.path().address())) {
                return true;
            }
        }
        return false;
    }

    private Optional<String> objection(Frame.Greeting greeting) {
        if (!greeting.version().equals(Release.VERSION)) {
            return Optional.of("the coordinator runs " + Release.VERSION + " and the worker " + greeting.version()
                    + ", but all nodes need the same release");
        }
        if (!greeting.services().contains(serviceName)) {
            return Optional.of("the worker cannot run jobs of the kind '" + serviceName + "'");
        }
        if (greeting.threads() < 1 || greeting.threads() > Options.MOST_THREADS) {
            return Optional.of("a worker cannot have " + greeting.threads() + " threads");
        }
        return Optional.empty();
    }

    private Behavior<MembershipMessage> observe(Member member) {
        long id = member.uniqueAddress().longUid();
        Applicant applicant = applicants.remove(id);
        ActorRef<MembershipMessage> session = sessions.get(id);
        if (isGone(member)) {
            // Akka itself downs a process whose address a new one has taken.
            if (session != null) {
                session.tell(new MembershipMessage.Abort());
            }
        } else if (applicant != null && !leaving) {
            admit(id, applicant);
        } else if (session == null
                && !member.uniqueAddress().equals(cluster.selfMember().uniqueAddress())) {
            cluster.manager().tell(new Down(member.address()));
        }
        return this;
    }

    /** The session sends the admission itself, so that its first data cannot overtake it. */
    private void admit(long id, Applicant applicant) {
        ActorRef<MembershipMessage> session = getContext().spawnAnonymous(Behaviors.setup(context -> {
            applicant.address().tell(new Frame.Admission(context.getSelf(), serviceName));
            return SessionActor.create(id, applicant.threads(), applicant.address(), service);
        }));
        sessions.put(id, session);
        getContext().watchWith(session, new MembershipMessage.SessionEnded(id));
    }

    private Behavior<MembershipMessage> down(long session) {
        sessions.remove(session);
        for (Member member : cluster.state().getMembers()) {
            if (member.uniqueAddress().longUid() == session && !isGone(member)) {
                cluster.manager().tell(new Down(member.address()));
            }
        }
        return leaving && sessions.isEmpty() ? Behaviors.stopped() : this;
    }

    private Behavior<MembershipMessage> leave() {
        leaving = true;
        sessions.values().forEach(session -> session.tell(new MembershipMessage.Close()));
        return sessions.isEmpty() ? Behaviors.stopped() : this;
    }

    private static boolean isGone(Member member) {
        return member.status().equals(MemberStatus.down()) || member.status().equals(MemberStatus.removed());
    }
}
