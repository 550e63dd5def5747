package dev.whittle.cluster.actor;

import akka.actor.typed.ActorRef;
import akka.cluster.Member;

/** What the two actors receive. Only a {@link Frame} ever leaves its process. */
interface Message {
    /** The messages that carry nothing. */
    enum Signal implements Message {
        TICK,
        /** Asks the actor to end its sessions in good order, and then itself. */
        WIND_UP
    }

    record Send(Session session, byte[] message) implements Message {}

    record Close(Session session) implements Message {}

    record Membership(Member member) implements Message {}

    /** Asks a worker to greet a coordinator that may be there. */
    record Knock(ActorRef<Message> hub) implements Message {}
}
