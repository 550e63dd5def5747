package dev.whittle.cluster;

import dev.whittle.cluster.job.Listener;
import dev.whittle.cluster.job.Options;
import dev.whittle.cluster.job.Progress;
import dev.whittle.cluster.job.RefusedException;
import dev.whittle.cluster.job.SolveHandle;
import dev.whittle.cluster.job.SolveResult;
import dev.whittle.cluster.run.SolveRunner;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.solve.Problem;
import dev.whittle.engine.work.Settings;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * One search, on this process's threads and on any workers that join. Any number can run at once. Akka is loaded only if
 * it listens for workers, or has several threads and outlasts its head start.
 */
public final class Solve implements SolveHandle {
    private final Model model;
    private final Settings settings;
    private final Options options;
    private final Listener listener;
    private final AtomicBoolean started = new AtomicBoolean();
    private volatile boolean cancelled;
    private volatile boolean closed;
    private volatile boolean returned;
    private volatile @Nullable SolveRunner runner;

    public Solve(Model model, Settings settings, Options options, Listener listener) {
        this.model = model;
        this.settings = settings;
        this.options = options;
        this.listener = listener;
    }

    /**
     * Searches until the goal or a limit is reached, and calls the listener on this thread. An interrupt cancels it.
     *
     * @throws RefusedException if the checkpoint, the address or the certificates cannot be used
     * @throws IllegalArgumentException if the settings do not fit the model
     */
    @Override
    public SolveResult run() {
        if (started.getAndSet(true)) {
            throw new IllegalStateException("a solve runs only once");
        }
        SolveRunner running = new SolveRunner(model, settings, options, listener);
        runner = running;
        try {
            return running.run(() -> cancelled);
        } finally {
            returned = true;
            if (closed) {
                running.close();
            }
        }
    }

    /** Makes {@link #run} return what it has, at once. Any thread may call it, at any time. */
    @Override
    public void cancel() {
        cancelled = true;
        SolveRunner running = runner;
        if (running != null) {
            running.wake();
        }
    }

    /** How far it has come, a fraction of a second ago at most. Any thread may ask. */
    @Override
    public Progress progress() {
        SolveRunner running = runner;
        return running == null ? Progress.NONE : running.progress();
    }

    /** The problem, once it is compiled. */
    public Optional<Problem> problem() {
        SolveRunner running = runner;
        return Optional.ofNullable(running == null ? null : running.problem());
    }

    /** Lets the workers go after {@link #run}, without waiting for the threads: for a process that is about to exit. */
    public void dismissWorkers() {
        SolveRunner running = runner;
        if (running != null) {
            running.dismissNodes();
        }
    }

    /**
     * Lets the workers go, and waits until the threads have ended. That can take as long as compiling the model, so show
     * the result first. If the solve still runs, this cancels it, and {@link #run} does the waiting.
     */
    @Override
    public void close() {
        closed = true;
        cancel();
        SolveRunner running = runner;
        if (running != null && returned) {
            running.close();
        }
    }
}
