package dev.whittle.cluster.server;

import dev.whittle.cluster.task.TaskBundle;
import java.util.concurrent.Callable;

/** What a server's scheduler needs to know of a job. */
public sealed interface JobTicket {
    /** As the threads of a solve that takes all that it can get. */
    int NO_LIMIT = Integer.MAX_VALUE;

    /** How a solve has come to this run of the server. */
    enum Origin {
        /** It has just been submitted. */
        CLIENT,
        /** An earlier run accepted it, and never started it. */
        STORED_QUEUE,
        /** It has searched in an earlier run. */
        CHECKPOINT
    }

    String id();

    /** The job's weight in the fair shares, from 1 up. In the queue, a higher one goes first. */
    int priority();

    /**
     * A solve, which is malleable: it runs on any number of threads, and that number may change.
     *
     * @param folder where its coordinator finds it
     * @param threads the most that it may have
     */
    record OfSolve(String id, int priority, String folder, int threads, Origin origin) implements JobTicket {}

    /**
     * A run of a campaign, which is rigid: it has a fixed number of one machine's cores to itself.
     *
     * @param campaign the tasks of one campaign have one share together
     * @param ability what a machine must offer to be given it
     * @param bundle reads the task's {@link TaskBundle}
     */
    record OfTask(String id, int priority, String campaign, int cores, String ability, Callable<byte[]> bundle)
            implements JobTicket {}
}
