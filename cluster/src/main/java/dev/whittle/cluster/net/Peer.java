package dev.whittle.cluster.net;

/** The other end of a session between a coordinator and a worker. A worker that joins again is a new peer. */
public interface Peer {
    /** Its address, for people. */
    String name();

    /** How many threads the worker of this session offers. */
    int threads();

    /**
     * Queues a message, from any thread and without waiting. Messages arrive once and in order for as long as the session
     * lasts. The caller keeps the queue short, and must not change the bytes afterwards.
     */
    void send(byte[] message);

    /** Ends the session once all that was sent has arrived. */
    void close();
}
