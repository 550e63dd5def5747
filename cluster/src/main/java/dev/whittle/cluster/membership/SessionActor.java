package dev.whittle.cluster.membership;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import dev.whittle.cluster.delivery.Channel;
import java.time.Duration;
import java.util.function.Consumer;

/** One end of a session: it owns a {@link Channel}, and stops when that is closed or lost. */
final class SessionActor extends AbstractBehavior<MembershipMessage> {
    private final Peer peer;
    private final Consumer<SessionEvent> service;
    private final Channel channel;

    private SessionActor(
            ActorContext<MembershipMessage> context,
            long id,
            int threads,
            ActorRef<MembershipMessage> remote,
            Consumer<SessionEvent> service) {
        super(context);
        this.service = service;
        peer = new Peer(Actors.addressOf(remote.path().address()).toString(), threads, context.getSelf());
        channel = new Channel(
                segment -> remote.tell(new Frame.Data(id, segment)),
                message -> service.accept(new SessionEvent.Received(peer, message)),
                System.nanoTime());
        service.accept(new SessionEvent.Opened(peer));
    }

    static Behavior<MembershipMessage> create(
            long id, int threads, ActorRef<MembershipMessage> remote, Consumer<SessionEvent> service) {
        return Actors.ticking(
                new MembershipMessage.Tick(),
                Duration.ofNanos(Channel.TICK),
                context -> new SessionActor(context, id, threads, remote, service));
    }

    @Override
    public Receive<MembershipMessage> createReceive() {
        return newReceiveBuilder().onAnyMessage(this::handle).build();
    }

    private Behavior<MembershipMessage> handle(MembershipMessage message) {
        long now = System.nanoTime();
        if (message instanceof Frame.Data data) {
            channel.receive(data.segment(), now);
        } else if (message instanceof MembershipMessage.Send send) {
            channel.send(send.message(), now);
        } else if (message instanceof MembershipMessage.Close) {
            channel.close(now);
        } else if (message instanceof MembershipMessage.Abort) {
            channel.abort(now);
        } else if (message instanceof MembershipMessage.Leave) {
            service.accept(new SessionEvent.Drain(peer));
        } else if (message instanceof MembershipMessage.Tick) {
            channel.noteLoad(HostLoad.perCore(now));
            channel.tick(now);
        }
        if (channel.state() == Channel.State.CLOSED) {
            service.accept(new SessionEvent.Closed(peer));
        }
        return channel.state() == Channel.State.OPEN ? this : Behaviors.stopped();
    }
}
