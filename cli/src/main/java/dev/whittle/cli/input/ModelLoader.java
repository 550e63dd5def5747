package dev.whittle.cli.input;

import dev.whittle.cli.process.Console;
import dev.whittle.cluster.SavedJob;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Loads a model on a thread of its own, so that a signal or the time limit is answered at once even then. */
public final class ModelLoader {
    /** For MiniZinc to be ended and its files removed. */
    private static final long CLEAN_UP_MILLIS = 500;

    private final Sources sources;
    private final @Nullable Path checkpoint;
    private final Console console;
    private final CountDownLatch over = new CountDownLatch(1);
    private volatile @Nullable Loaded loaded;
    private volatile @Nullable Throwable failure;

    /** A model, with the digests of its sources if there is a checkpoint to know them by. */
    public record Loaded(PrintableModel instance, List<String> digests) {}

    /** If the checkpoint exists, the model is taken from there: a later release may flatten it another way. */
    public ModelLoader(Sources sources, @Nullable Path checkpoint, Console console) {
        this.sources = sources;
        this.checkpoint = checkpoint;
        this.console = console;
    }

    /** The model, or null if the time ran out or the command was asked to stop. */
    public @Nullable Loaded load(long timeoutNanos) throws IOException, InterruptedException {
        Thread thread = new Thread(this::work, "whittle-loader");
        thread.setDaemon(true);
        thread.start();
        console.onStop(over::countDown);
        // A checkpoint may hold a solution, which is owed even if the time is up, and reading one is never long.
        boolean resuming = checkpoint != null && Files.exists(checkpoint);
        boolean inTime = over.await(resuming ? Long.MAX_VALUE : timeoutNanos, TimeUnit.NANOSECONDS);
        rethrow(failure);
        if (inTime && loaded != null) {
            return loaded;
        }
        thread.interrupt();
        if (sources.isMiniZinc()) {
            thread.join(CLEAN_UP_MILLIS);
        }
        return null;
    }

    private void work() {
        try {
            loaded = checkpoint == null ? new Loaded(sources.load(console), List.of()) : resumeOrLoad(checkpoint);
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
        } catch (IOException | RuntimeException | Error e) {
            failure = e;
        } finally {
            over.countDown();
        }
    }

    private Loaded resumeOrLoad(Path file) throws IOException, InterruptedException {
        List<String> digests = sources.digests();
        Optional<SavedJob> saved = digests.isEmpty() ? Optional.empty() : SavedJob.read(file, digests);
        PrintableModel instance = saved.isPresent()
                ? Attachments.restore(saved.get().model(), saved.get().attachments())
                : sources.load(console);
        return new Loaded(instance, digests);
    }

    /** Throws on this thread what another has caught, if anything. */
    public static void rethrow(@Nullable Throwable failure) throws IOException {
        if (failure instanceof IOException e) {
            throw e;
        } else if (failure instanceof RuntimeException e) {
            throw e;
        } else if (failure instanceof Error e) {
            throw e;
        }
    }
}
