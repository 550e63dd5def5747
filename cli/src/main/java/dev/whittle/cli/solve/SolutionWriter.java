package dev.whittle.cli.solve;

import dev.whittle.cluster.job.Ending;
import dev.whittle.cluster.job.SolveStatus;
import dev.whittle.engine.model.Objective;
import dev.whittle.engine.work.Solution;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Decides when solutions are printed: as they come, or only the best, at the end or on a stop. Any thread may call it.
 *
 * <p>MiniZinc sends SIGKILL as little as 200 ms after SIGTERM. So on a stop the incumbent is printed by a thread of its
 * own, which waits for no search thread, checkpoint or worker.
 */
final class SolutionWriter implements AutoCloseable {
    private final OutputFormat format;
    private final @Nullable Objective objective;
    private final boolean streaming;
    private final Describer describer;
    private final CountDownLatch stopRequest = new CountDownLatch(1);

    private @Nullable Solution latest;
    private long latestNanos;
    private @Nullable Solution printed;
    private boolean stopping;
    private boolean closed;
    private @Nullable IOException failure;

    /** Gives the statistics that are printed with a solution. */
    interface Describer {
        Map<String, Object> describe(Solution solution, long elapsedNanos);
    }

    SolutionWriter(OutputFormat format, @Nullable Objective objective, boolean streaming, Describer describer) {
        this.format = format;
        this.objective = objective;
        this.streaming = streaming;
        this.describer = describer;
    }

    /** Arranges for the incumbent to be printed after so long, or on {@link #requestStop} if that comes first. */
    void stopAfter(long nanos) {
        if (!streaming) {
            new StopWatcher(nanos).start();
        }
    }

    /** Never waits, not even for a reader that has stopped reading. */
    void requestStop() {
        stopRequest.countDown();
    }

    /** When optimising, each solution must be better than the last. Whatever this prints is flushed. */
    synchronized void accept(List<Solution> solutions, long elapsedNanos) throws IOException {
        latestNanos = elapsedNanos;
        for (Solution solution : solutions) {
            latest = solution;
            if (streaming) {
                print(solution);
            }
        }
        if (stopping) {
            printIfNew(latest);
        }
        format.flush();
    }

    /** Prints the best of the solutions so far and the given one, unless it has been printed. */
    synchronized void printBest(@Nullable Solution incumbent) throws IOException {
        printIfNew(incumbent != null && (latest == null || improves(incumbent, latest)) ? incumbent : latest);
        format.flush();
    }

    /** Ends the output. Once a solution has been printed, it no longer says that none is known. */
    synchronized void end(SolveStatus status, Ending ending, Map<String, Object> statistics) throws IOException {
        close();
        if (failure != null) {
            throw failure;
        }
        format.end(
                status == SolveStatus.UNKNOWN && printed != null ? SolveStatus.SATISFIED : status, ending, statistics);
    }

    /** No stop prints anything after this. */
    @Override
    public synchronized void close() {
        closed = true;
        requestStop();
    }

    private synchronized void stop() {
        if (closed) {
            return;
        }
        stopping = true;
        try {
            printBest(null);
        } catch (IOException e) {
            failure = e;
        }
    }

    private void printIfNew(@Nullable Solution solution) throws IOException {
        if (solution != null && (printed == null || improves(solution, printed))) {
            print(solution);
        }
    }

    private boolean improves(Solution solution, Solution earlier) {
        return objective == null
                ? !Arrays.equals(solution.values(), earlier.values())
                : objective.isBetter(solution.values()[objective.variable()], earlier.values()[objective.variable()]);
    }

    private void print(Solution solution) throws IOException {
        format.solution(solution, describer.describe(solution, latestNanos));
        printed = solution;
    }

    private final class StopWatcher extends Thread {
        private final long nanos;

        StopWatcher(long nanos) {
            super("whittle-stop");
            this.nanos = nanos;
            setDaemon(true);
        }

        @Override
        public void run() {
            try {
                boolean unused = stopRequest.await(nanos, TimeUnit.NANOSECONDS);
                SolutionWriter.this.stop();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
