package dev.whittle.cluster.server;

import dev.whittle.cluster.executor.ExecutorSetup;
import dev.whittle.cluster.job.Listening;
import dev.whittle.cluster.task.TaskRunner;
import org.jspecify.annotations.Nullable;

/**
 * The resources of a server.
 *
 * @param listening where workers join, if they can
 * @param threads how many search on the server's own machine; may be 0
 * @param mostRunning how many solves share the threads at a time
 * @param tasks makes the runs of campaigns on the server's own machine
 */
public record ServerSetup(
        @Nullable Listening listening, int threads, int mostRunning, ExecutorSetup executors, TaskRunner tasks) {}
