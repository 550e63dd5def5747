package dev.whittle.cluster.coordinator;

import dev.whittle.cluster.job.Checkpointing;
import dev.whittle.cluster.job.Ending;
import dev.whittle.cluster.job.Listener;
import dev.whittle.cluster.job.Options;
import dev.whittle.cluster.job.Progress;
import dev.whittle.cluster.job.RefusedException;
import dev.whittle.cluster.job.SolveEvent;
import dev.whittle.cluster.job.SolveFailure;
import dev.whittle.cluster.job.SolveResult;
import dev.whittle.cluster.job.SolveStatus;
import dev.whittle.cluster.node.SolveClock;
import dev.whittle.cluster.protocol.JobGoal;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.solve.JobPresolver;
import dev.whittle.engine.work.Goal;
import dev.whittle.engine.work.Settings;
import dev.whittle.engine.work.Solution;
import dev.whittle.serialization.checkpoint.SearchProgress;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Coordinator} in real time, with its checkpoint and its published progress. It is used on the thread that runs
 * the solve, which also calls the listener, so a checkpoint counts exactly the solutions that the listener has taken.
 */
public final class Job implements AutoCloseable {
    private static final long PROGRESS_PERIOD = 200_000_000;

    private final Model model;
    private final Settings settings;
    private final JobPresolver presolver;
    private final Listener listener;
    private final SolveClock clock;
    private final @Nullable Checkpointer checkpointer;
    private final Coordinator coordinator;

    /** Taken between two steps of the coordinator, so it is sound even if a later step fails half way. */
    private SearchProgress snapshot;

    private volatile Progress progress = Progress.NONE;
    private long progressAt = PROGRESS_PERIOD;

    /** Locks and reads the checkpoint, if there is one. Throws a {@link RefusedException} if that cannot be used. */
    public Job(Model given, Settings settings, Options options, Listener listener, SolveClock clock) {
        this.settings = settings;
        this.listener = listener;
        this.clock = clock;
        Checkpointing checkpointing = options.checkpointing();
        checkpointer = checkpointing == null ? null : new Checkpointer(checkpointing, given, settings, listener);
        model = checkpointer == null ? given : checkpointer.model();
        SearchProgress resumed = checkpointer == null ? null : checkpointer.resumed();
        presolver = checkpointer == null || resumed == null
                ? JobPresolver.choosing(model, settings)
                : JobPresolver.under(model, settings, checkpointer.savedReductions());
        snapshot = resumed == null ? Coordinator.START : resumed;
        coordinator = new Coordinator(JobGoal.of(model, settings), model.outputs(), options, snapshot, new Forwarder());
        if (checkpointer != null) {
            coordinator.saveKnowledgeAtTheEnd();
        }
    }

    public Model model() {
        return model;
    }

    public Settings settings() {
        return settings;
    }

    /** It holds the job's reductions: those of the checkpoint if the job was resumed, whatever the settings. */
    public JobPresolver presolver() {
        return presolver;
    }

    public Coordinator coordinator() {
        return coordinator;
    }

    /** How many solutions were found, as of the last {@link #progress} or else the checkpoint. */
    public long solutionCount() {
        return snapshot.solutionCount();
    }

    /** Any thread may ask. */
    public Progress progress() {
        return progress;
    }

    public void tell(SolveEvent.Kind kind, String node, String message) {
        listener.event(new SolveEvent(kind, node, message));
    }

    /** Makes the next {@link #tick} save a checkpoint. */
    public void hurryCheckpoint() {
        if (checkpointer != null) {
            checkpointer.hurry();
        }
    }

    /** If the job was resumed, says so, and repeats the best solution. */
    public void announceResumption() {
        if (checkpointer != null && checkpointer.resumed() != null) {
            publish();
            tell(
                    SolveEvent.Kind.RESUMED,
                    SolveEvent.COORDINATOR,
                    "resumed from a checkpoint; solutions so far: " + solutionCount());
            if (snapshot.incumbent() != null) {
                listener.solutions(List.of(snapshot.incumbent()));
            }
        }
    }

    /** Does what is due. Call it about ten times a second. */
    public void tick() {
        long now = clock.now();
        coordinator.tick(now);
        if (checkpointer != null && !coordinator.isEnding() && checkpointer.wantsKnowledge(now)) {
            coordinator.requestKnowledge();
        }
        if (checkpointer != null && checkpointer.isDue(now) && !coordinator.isEnding()) {
            publish();
            checkpointer.save(presolver.reductions(), snapshot, clock);
        } else if (now >= progressAt) {
            publish();
        }
    }

    /** Saves the last checkpoint, once the coordinator is over. The cause is what stopped the host, if anything did. */
    public SolveResult conclude(@Nullable Throwable cause) {
        publish();
        if (checkpointer != null) {
            checkpointer.save(presolver.reductions(), snapshot, clock);
        }
        SolveResult result = coordinator.result(clock.now(), cause);
        progress = result.progress();
        return result;
    }

    /** Ends with the last sound snapshot, after a fault that may have struck in the middle of a step. */
    public SolveResult abort(SolveFailure fault) {
        try {
            if (checkpointer != null) {
                checkpointer.save(presolver.reductions(), snapshot, clock);
            }
        } catch (OutOfMemoryError again) {
            tell(
                    SolveEvent.Kind.CHECKPOINT_FAILED,
                    SolveEvent.COORDINATOR,
                    "there is no memory left for a last checkpoint");
        }
        return new SolveResult(
                progress.solutions() > 0 ? SolveStatus.SATISFIED : SolveStatus.UNKNOWN, Ending.FAILED, progress, fault);
    }

    @Override
    public void close() {
        if (checkpointer != null) {
            checkpointer.close();
        }
    }

    private void publish() {
        long now = clock.now();
        snapshot = coordinator.snapshot();
        progress = coordinator.progress(snapshot, now);
        progressAt = now + PROGRESS_PERIOD;
    }

    /** Passes on what the coordinator says, and lets the listener see the progress that goes with an incumbent. */
    private final class Forwarder implements Listener {
        @Override
        public void solutions(List<Solution> solutions) {
            if (settings.goal() == Goal.BEST) {
                publish();
            }
            listener.solutions(solutions);
        }

        @Override
        public void event(SolveEvent event) {
            listener.event(event);
        }
    }
}
