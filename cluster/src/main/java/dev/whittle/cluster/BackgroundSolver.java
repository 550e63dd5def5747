package dev.whittle.cluster;

import dev.whittle.cluster.job.Ending;
import dev.whittle.cluster.job.Listener;
import dev.whittle.cluster.job.Options;
import dev.whittle.cluster.job.SolveResult;
import dev.whittle.engine.explain.FullSolver;
import dev.whittle.engine.explain.InlineSolver;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.work.Settings;
import dev.whittle.engine.work.Solution;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Runs the full solves of an explanation on threads of their own, while the caller's thread searches for a core. */
public final class BackgroundSolver implements FullSolver {
    private static final long POLL_MILLIS = 5;

    private final int threads;

    private BackgroundSolver(int threads) {
        this.threads = threads;
    }

    /** A solver for so many threads, the caller's among them. */
    public static FullSolver on(int threads) {
        return threads == 1 ? new InlineSolver() : new BackgroundSolver(threads);
    }

    @Override
    public Run start(Model model, Settings settings, boolean alone) {
        return new BackgroundRun(model, settings, alone ? threads : threads - 1, alone);
    }

    private static final class BackgroundRun implements Run, Listener {
        private final Solve solve;
        private final boolean waits;
        private final BackgroundTask task;
        private final CountDownLatch ended = new CountDownLatch(1);
        private volatile long @Nullable [] best;
        private volatile @Nullable Throwable failure;

        BackgroundRun(Model model, Settings settings, int threads, boolean waits) {
            solve = new Solve(model, settings, Options.DEFAULT.withThreads(threads), this);
            this.waits = waits;
            task = BackgroundTask.start("whittle-explain", this::work);
        }

        private void work() {
            try (solve) {
                SolveResult result = solve.run();
                Solution incumbent = result.progress().incumbent();
                best = incumbent == null ? null : incumbent.values();
                failure = result.failure() == null && result.ending() != Ending.FINISHED
                        ? new IllegalStateException("a solve without limits has ended as " + result.ending())
                        : result.failure();
                ended.countDown();
            } catch (RuntimeException | Error e) {
                failure = e;
                ended.countDown();
            }
        }

        @Override
        public void solutions(List<Solution> solutions) {
            solutions.forEach(solution -> best = solution.values());
        }

        @Override
        public boolean step() {
            try {
                if (!ended.await(waits ? POLL_MILLIS : 0, TimeUnit.MILLISECONDS)) {
                    return false;
                }
            } catch (InterruptedException interrupt) {
                Thread.currentThread().interrupt();
                return false;
            }
            if (failure instanceof RuntimeException e) {
                throw e;
            } else if (failure instanceof Error e) {
                throw e;
            }
            return true;
        }

        @Override
        public long @Nullable [] solution() {
            return best;
        }

        @Override
        public OptionalLong bound() {
            return solve.progress().bound();
        }

        /** Waits for the threads, also if this one is interrupted. */
        @Override
        public void close() {
            solve.cancel();
            task.join();
        }
    }
}
