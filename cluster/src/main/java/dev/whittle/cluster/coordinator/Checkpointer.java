package dev.whittle.cluster.coordinator;

import dev.whittle.cluster.job.Checkpointing;
import dev.whittle.cluster.job.Listener;
import dev.whittle.cluster.job.RefusedException;
import dev.whittle.cluster.job.SolveEvent;
import dev.whittle.cluster.membership.Release;
import dev.whittle.cluster.node.SolveClock;
import dev.whittle.engine.domain.Values;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.model.Reductions;
import dev.whittle.engine.work.Goal;
import dev.whittle.engine.work.Settings;
import dev.whittle.serialization.checkpoint.Checkpoint;
import dev.whittle.serialization.checkpoint.CheckpointException;
import dev.whittle.serialization.checkpoint.CheckpointFile;
import dev.whittle.serialization.checkpoint.CheckpointLock;
import dev.whittle.serialization.checkpoint.Digests;
import dev.whittle.serialization.checkpoint.JobDefinition;
import dev.whittle.serialization.checkpoint.SearchProgress;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads and writes the checkpoint of one solve. */
public final class Checkpointer implements AutoCloseable {
    /** How long before a save the nodes are asked what they have learnt, and the least time between two such requests. */
    private static final long KNOWLEDGE_LEAD = 1_000_000_000;

    private final Path path;
    private final String origin;
    private final long interval;
    private final Listener listener;
    private final CheckpointLock lock;
    private final JobDefinition job;
    private final @Nullable SearchProgress resumed;
    private @Nullable CheckpointFile file;
    private long dueAt;
    private long askedAt;

    /** Locks the file, and reads it if there is one. Throws a {@link RefusedException} if this solve cannot go on from it. */
    Checkpointer(Checkpointing how, Model model, Settings settings, Listener listener) {
        Goal goal = settings.goal();
        origin = Release.VERSION + ", build " + EngineBuild.checksum() + (settings.presolve() ? "" : ", no presolve")
                + (settings.free() ? ", free" : "");
        path = how.file();
        interval = TimeUnit.NANOSECONDS.convert(how.interval());
        this.listener = listener;
        List<String> digests = how.sourceDigests().isEmpty() ? List.of(digest(model)) : how.sourceDigests();
        lock = lock(path);
        Checkpoint saved;
        try {
            saved = read(path, digests, goal).orElse(null);
        } catch (RuntimeException | Error refusal) {
            lock.close();
            throw refusal;
        }
        job = saved == null ? new JobDefinition(model, goal, Reductions.NONE, digests, how.attachments()) : saved.job();
        resumed = saved == null ? null : usable(saved.progress());
    }

    /** The checkpoint in a file, if the file exists. It must be of these sources and, if one is given, of this goal. */
    public static Optional<Checkpoint> read(Path path, List<String> digests, @Nullable Goal goal) {
        if (Files.notExists(path)) {
            Path directory = path.toAbsolutePath().getParent();
            if (directory == null || !Files.isDirectory(directory)) {
                throw new RefusedException("cannot save a checkpoint as " + path + ": its directory does not exist");
            }
            return Optional.empty();
        }
        try {
            Checkpoint checkpoint = CheckpointFile.read(path);
            checkpoint.requireFor(digests, goal == null ? checkpoint.job().goal() : goal);
            return Optional.of(checkpoint);
        } catch (CheckpointException refusal) {
            String reason = String.valueOf(refusal.getMessage());
            throw new RefusedException(reason.contains(path.toString()) ? reason : path + ": " + reason, refusal);
        } catch (IOException unreadable) {
            throw new RefusedException("cannot read the checkpoint " + path + ": " + unreadable, unreadable);
        }
    }

    /** The model that the saved decisions refer to. */
    Model model() {
        return job.model();
    }

    /** Those that the file held, if there was one. */
    Reductions savedReductions() {
        return job.reductions();
    }

    /** Where the search stood, if there was a file. */
    @Nullable
    SearchProgress resumed() {
        return resumed;
    }

    /** The first is due at once, so that a file that cannot be written is noticed at the start. */
    boolean isDue(long now) {
        return now >= dueAt;
    }

    /** Says, once in each interval, that it is time to ask the nodes what they have learnt. Hurried saves do without. */
    boolean wantsKnowledge(long now) {
        long since = now - askedAt;
        boolean isBeforeSave = now >= dueAt - Math.min(KNOWLEDGE_LEAD, interval / 2) && since > interval / 2;
        boolean wanted = since >= KNOWLEDGE_LEAD && (isBeforeSave || since / 2 >= interval);
        askedAt = wanted ? now : askedAt;
        return wanted;
    }

    /** A failure only warns: the search goes on, and the last good file stays. */
    void save(Reductions reductions, SearchProgress progress, SolveClock clock) {
        try {
            file(reductions).save(progress.with(progress.knowledge(), origin));
            tell(SolveEvent.Kind.CHECKPOINT_SAVED, "saved the checkpoint " + path);
        } catch (IOException failure) {
            String left = Files.exists(path) ? "the last good one is kept" : "there is none to resume from";
            tell(
                    SolveEvent.Kind.CHECKPOINT_FAILED,
                    "cannot save the checkpoint " + path + " (" + failure.getMessage() + "); " + left);
        }
        dueAt = Values.saturatedSum(clock.now(), interval);
    }

    void hurry() {
        dueAt = 0;
    }

    /** Lets another solve use the file. */
    @Override
    public void close() {
        lock.close();
    }

    /** Another build or another presolve gives other meanings to the variables that are not the user's. */
    private SearchProgress usable(SearchProgress saved) {
        return saved.origin().equals(origin)
                ? saved
                : saved.with(saved.knowledge().forAnyNetwork(), origin);
    }

    private static CheckpointLock lock(Path path) {
        try {
            return CheckpointLock.acquire(path);
        } catch (CheckpointException inUse) {
            throw new RefusedException(String.valueOf(inUse.getMessage()), inUse);
        }
    }

    private CheckpointFile file(Reductions reductions) {
        if (file == null) {
            file = storing(() -> new CheckpointFile(path, job.withReductions(reductions)));
        }
        return file;
    }

    private void tell(SolveEvent.Kind kind, String message) {
        listener.event(new SolveEvent(kind, SolveEvent.COORDINATOR, message));
    }

    private static String digest(Model model) {
        return storing(() -> Digests.ofModel(model));
    }

    private static <T> T storing(Supplier<T> encoding) {
        try {
            return encoding.get();
        } catch (IllegalArgumentException unstorable) {
            throw new RefusedException("this model cannot have a checkpoint: " + unstorable.getMessage(), unstorable);
        }
    }
}
