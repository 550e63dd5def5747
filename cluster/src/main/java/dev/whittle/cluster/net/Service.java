package dev.whittle.cluster.net;

/** One side of a kind of job. A coordinator runs one service, and each worker answers with its own of that name. */
public interface Service {
    String name();

    /** Starts a session with a worker that has joined or, on a worker, with its coordinator. It must not block. */
    Conversation open(Peer peer);
}
