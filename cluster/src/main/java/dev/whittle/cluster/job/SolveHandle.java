package dev.whittle.cluster.job;

/** A solve as its caller holds it, whether it runs in this process or on a server. */
public interface SolveHandle extends AutoCloseable {
    /** Returns when the solve has ended, and calls its listener on this thread. An interrupt cancels it. */
    SolveResult run();

    /** Makes {@link #run} return what it has. Any thread may call it, at any time. */
    void cancel();

    /** How far it has come. Any thread may ask. */
    Progress progress();

    /** Waits until its threads have ended. */
    @Override
    void close();
}
