package dev.whittle.cluster.executor;

import dev.whittle.cluster.job.Listener;
import dev.whittle.cluster.job.Options;
import dev.whittle.cluster.job.Progress;
import dev.whittle.cluster.job.RefusedException;
import dev.whittle.cluster.job.SolveResult;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.work.Settings;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Consumer;

/** A server's job as its coordinator's executor has read it from disk. It keeps the solutions, and tells the clients. */
public interface StoredSolve extends Listener, AutoCloseable {
    /** Reads jobs. */
    interface Reader {
        /**
         * Reads the job in a folder.
         *
         * @param clients takes what the job has to tell them
         * @throws RefusedException if the job cannot run
         */
        StoredSolve open(Path folder, Consumer<byte[]> clients) throws IOException;
    }

    Model model();

    Settings settings();

    /** With a checkpoint, and with what is left of the time limit. */
    Options options();

    /** Forgets all solutions but the first so many, which are those that the checkpoint counts. */
    void rewind(long solutions) throws IOException;

    /** Whether there are solutions that no checkpoint counts yet. Clients are not shown those. */
    boolean hasUncommitted();

    /**
     * Says that a checkpoint with this progress has been saved.
     *
     * @param searched for how long this run has had threads
     */
    void commit(Progress progress, Duration searched) throws IOException;

    void show(Progress progress, Duration searched);

    /** The result as the server is to keep it. */
    byte[] result(SolveResult result, Duration searched);

    @Override
    void close();
}
