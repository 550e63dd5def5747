package dev.whittle.cluster.membership;

import akka.actor.typed.ActorRef;
import akka.actor.typed.javadsl.ActorContext;
import dev.whittle.cluster.delivery.Channel;

/** The other end of a session between a coordinator and a worker process. A process that joins again is a new peer. */
public final class Peer {
    private final String name;
    private final int threads;
    private final ActorRef<MembershipMessage> session;

    Peer(String name, int threads, ActorRef<MembershipMessage> session) {
        this.name = name;
        this.threads = threads;
        this.session = session;
    }

    /** Its address, for people. */
    public String name() {
        return name;
    }

    /** How many threads the worker process of this session offers. */
    public int threads() {
        return threads;
    }

    /**
     * Queues a message, from any thread and without waiting. Messages arrive once and in order for as long as the session
     * lasts. The caller keeps the queue short, and must not change the bytes afterwards.
     */
    public void send(byte[] message) {
        if (message.length > Channel.LONGEST_MESSAGE) {
            throw new IllegalArgumentException("a message of " + message.length + " bytes is too long to send");
        }
        session.tell(new MembershipMessage.Send(message));
    }

    /** Ends the session once all that was sent has arrived. */
    public void close() {
        session.tell(new MembershipMessage.Close());
    }

    /** Has an actor sent a message when the session has ended, after all that it has received. */
    public <M> void watchWith(ActorContext<M> watcher, M message) {
        watcher.watchWith(session, message);
    }
}
