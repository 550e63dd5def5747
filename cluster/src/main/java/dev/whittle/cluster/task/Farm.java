package dev.whittle.cluster.task;

import akka.actor.typed.javadsl.Behaviors;
import dev.whittle.cluster.job.Listening;
import dev.whittle.cluster.job.RefusedException;
import dev.whittle.cluster.job.SolveEvent;
import dev.whittle.cluster.membership.CallerThread;
import dev.whittle.cluster.membership.Endpoint;
import dev.whittle.cluster.membership.JobSystem;
import dev.whittle.cluster.membership.Service;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A task farm: it runs independent tasks on this machine's cores, and on any worker processes that join. */
public final class Farm {
    private final List<Task> tasks;
    private final FarmListener listener;
    private final CallerThread caller = new CallerThread();
    private boolean stopped;

    public Farm(List<Task> tasks, FarmListener listener) {
        this.tasks = tasks;
        this.listener = listener;
    }

    /** Runs the tasks on so many of this machine's cores alone. */
    public void run(TaskRunner runner, int cores) throws IOException, InterruptedException {
        run(runner, cores, null, 0, event -> {});
    }

    /**
     * Works until every task has ended, or until {@link #stop}. The listener and the events are called on this thread.
     *
     * @param cores how many of this machine's cores take tasks; may be 0
     * @param waitFor how many worker processes must have joined before the first task starts
     * @throws RefusedException if the address or the certificates cannot be used
     */
    public void run(
            TaskRunner runner, int cores, @Nullable Listening listening, int waitFor, Consumer<SolveEvent> events)
            throws IOException, InterruptedException {
        TaskScheduler scheduler = new TaskScheduler(tasks, waitFor + Math.min(cores, 1), listener);
        Service<FarmActor.Message> service = new Service<>(
                TaskService.NAME,
                Behaviors.setup(context -> new FarmActor(context, scheduler, runner, cores)),
                FarmActor.Remote::new);
        JobSystem system = JobSystem.start(service, caller, listening == null ? null : Endpoint.of(listening), events);
        try {
            while (!stopped && !scheduler.isFinished()) {
                caller.runNext(Long.MAX_VALUE);
            }
        } catch (IllegalStateException failure) {
            if (failure.getCause() instanceof IOException cause) {
                throw cause;
            }
            throw failure;
        } finally {
            caller.close();
            system.close();
        }
    }

    /** Ends {@link #run}, which interrupts the tasks under way. It may be called from any thread. */
    public void stop() {
        caller.post(() -> stopped = true);
    }
}
