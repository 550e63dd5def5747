package dev.whittle.cluster.membership;

/** What a {@link Service} is told of a session. It learns of the end by {@link Peer#watchWith}. */
public sealed interface SessionEvent {
    Peer peer();

    /** The first event. */
    record Opened(Peer peer) implements SessionEvent {}

    record Received(Peer peer, byte[] message) implements SessionEvent {}

    /** Asks a worker process's service to hand back its work, and then to close the session. */
    record Drain(Peer peer) implements SessionEvent {}

    /** One end has closed the session in good order. A session that is lost ends without this. */
    record Closed(Peer peer) implements SessionEvent {}
}
