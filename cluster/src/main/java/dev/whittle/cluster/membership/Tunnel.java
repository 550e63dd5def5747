package dev.whittle.cluster.membership;

import akka.actor.typed.Behavior;
import akka.actor.typed.ChildFailed;
import akka.actor.typed.Terminated;
import akka.actor.typed.javadsl.Behaviors;
import dev.whittle.cluster.job.SolveFailure;
import java.util.function.Consumer;

/** Runs a {@link Service} over a link that is reliable by itself, such as a pipe, in place of a session. */
public final class Tunnel {
    private Tunnel() {}

    /**
     * An actor that takes the other end's messages. It ends with the service, and fails with it.
     *
     * @param otherEnd its name, for people
     * @param link takes the service's messages
     */
    public static Behavior<byte[]> create(Service<?> service, String otherEnd, Consumer<byte[]> link) {
        Behavior<MembershipMessage> sender = Behaviors.receive(MembershipMessage.class)
                .onMessage(MembershipMessage.Send.class, send -> {
                    link.accept(send.message());
                    return Behaviors.same();
                })
                .build();
        return Behaviors.setup(context -> {
            Peer peer = new Peer(otherEnd, 0, context.spawn(sender, "link", Actors.OWN_THREAD));
            Consumer<SessionEvent> events = service.spawn(context, Actors.OWN_THREAD);
            events.accept(new SessionEvent.Opened(peer));
            return Behaviors.receive(byte[].class)
                    .onAnyMessage(message -> {
                        events.accept(new SessionEvent.Received(peer, message));
                        return Behaviors.same();
                    })
                    .onSignal(ChildFailed.class, failed -> {
                        throw new SolveFailure("the node failed: " + failed.getCause(), failed.getCause());
                    })
                    .onSignal(Terminated.class, ended -> Behaviors.stopped())
                    .build();
        });
    }
}
