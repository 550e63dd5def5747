package dev.whittle.cluster.job;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * The resources and limits of a solve.
 *
 * @param threads how many search in this process
 * @param timeLimit counted from the start of the run
 * @param solutionLimit counted over a run and those that it resumes
 * @param gapLimit has an effect only when optimising
 * @param waitFor how many workers must have joined before the search starts
 * @param headStart how long the first worker searches before actors are started for the others
 */
public record Options(
        int threads,
        @Nullable Duration timeLimit,
        long solutionLimit,
        GapLimit gapLimit,
        @Nullable Listening listening,
        int waitFor,
        @Nullable Checkpointing checkpointing,
        Duration headStart) {

    public static final long NO_LIMIT = Long.MAX_VALUE;
    public static final int MOST_THREADS = 4096;

    /** Starting the actors costs about as much, so an easy solve is better off without them. */
    public static final Duration HEAD_START = Duration.ofMillis(250);

    /** One thread, and no limit, cluster or checkpoint. */
    public static final Options DEFAULT = new Options(1, null, NO_LIMIT, GapLimit.NONE, null, 0, null, HEAD_START);

    public Options {
        requireThreads(threads);
        if (solutionLimit < 1) {
            throw new IllegalArgumentException("the limit of solutions must be at least 1, not " + solutionLimit);
        }
        if (waitFor < 0) {
            throw new IllegalArgumentException("the number of workers to wait for cannot be negative: " + waitFor);
        }
        if (waitFor > 0 && listening == null) {
            throw new IllegalArgumentException("waiting for workers needs an address to listen on");
        }
    }

    public static void requireThreads(int threads) {
        if (threads < 1 || threads > MOST_THREADS) {
            throw new IllegalArgumentException(
                    "the number of threads must lie between 1 and " + MOST_THREADS + ", not " + threads);
        }
    }

    public Options withThreads(int count) {
        return new Options(count, timeLimit, solutionLimit, gapLimit, listening, waitFor, checkpointing, headStart);
    }

    public Options withTimeLimit(Duration limit) {
        return new Options(threads, limit, solutionLimit, gapLimit, listening, waitFor, checkpointing, headStart);
    }

    public Options withSolutionLimit(long limit) {
        return new Options(threads, timeLimit, limit, gapLimit, listening, waitFor, checkpointing, headStart);
    }

    public Options withGapLimit(GapLimit limit) {
        return new Options(threads, timeLimit, solutionLimit, limit, listening, waitFor, checkpointing, headStart);
    }

    public Options withCluster(Listening where, int workersToWaitFor) {
        return new Options(
                threads, timeLimit, solutionLimit, gapLimit, where, workersToWaitFor, checkpointing, headStart);
    }

    public Options withCheckpointing(Checkpointing how) {
        return new Options(threads, timeLimit, solutionLimit, gapLimit, listening, waitFor, how, headStart);
    }

    public Options withHeadStart(Duration alone) {
        return new Options(threads, timeLimit, solutionLimit, gapLimit, listening, waitFor, checkpointing, alone);
    }
}
