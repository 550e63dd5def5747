package dev.whittle.cluster.server;

import dev.whittle.cluster.job.SolveEvent;

/** Is told of a server's jobs, on the thread that runs it. All jobs wait while it is called, so it must be quick. */
public interface ServerListener {
    /** What a solve's coordinator has to tell its clients. */
    void published(String job, byte[] news);

    /** The last call for a job. */
    void ended(String job, JobOutcome outcome);

    /** Something for the operator's log. */
    void event(SolveEvent event);
}
