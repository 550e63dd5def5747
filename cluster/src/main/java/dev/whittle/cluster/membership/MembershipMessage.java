package dev.whittle.cluster.membership;

import akka.actor.typed.ActorRef;
import akka.cluster.Member;

/** What the actors of this package receive. Only a {@link Frame} ever leaves its process. */
sealed interface MembershipMessage
        permits Frame,
                MembershipMessage.Tick,
                MembershipMessage.Send,
                MembershipMessage.Close,
                MembershipMessage.Abort,
                MembershipMessage.Leave,
                MembershipMessage.Greet,
                MembershipMessage.MemberChanged,
                MembershipMessage.SessionEnded {
    record Tick() implements MembershipMessage {}

    record Send(byte[] message) implements MembershipMessage {}

    /** Asks a session to end once all that was sent has arrived. */
    record Close() implements MembershipMessage {}

    /** Asks a session to end at once. */
    record Abort() implements MembershipMessage {}

    /** Asks an actor to end its sessions in good order, and then itself. */
    record Leave() implements MembershipMessage {}

    /** Asks a worker process to greet a coordinator that may be there. */
    record Greet(ActorRef<MembershipMessage> coordinator) implements MembershipMessage {}

    record MemberChanged(Member member) implements MembershipMessage {}

    record SessionEnded(long session) implements MembershipMessage {}
}
