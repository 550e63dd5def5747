package dev.whittle.cluster.net;

/** One end of a session. It is called by one thread at a time, which it must not hold up. */
public interface Conversation {
    void received(byte[] message);

    /**
     * The last call.
     *
     * @param orderly whether one end closed the session, rather than fell silent
     */
    void ended(boolean orderly);

    /** Asks a worker's end to hand back its work and then close the session. */
    default void drain(Peer coordinator) {
        coordinator.close();
    }
}
