package dev.whittle.api;

import dev.whittle.cluster.BackgroundSolver;
import dev.whittle.cluster.job.Options;
import dev.whittle.engine.explain.Resources;
import java.time.Duration;
import java.util.Collections;
import java.util.List;

/** The threads and the time of one call that searches on its caller's thread. Its clock starts when it is made. */
final class Allowance {
    private final long began = System.nanoTime();
    private final Options options;
    private final long seed;
    private final Cancellation cancellation;

    Allowance(Options options, long seed, Cancellation cancellation) {
        this.options = options;
        this.seed = seed;
        this.cancellation = cancellation;
    }

    /** The action runs often while the search does. */
    Resources resources(Runnable meanwhile) {
        return new Resources(BackgroundSolver.on(options.threads()), seed, () -> {
            meanwhile.run();
            return isOver();
        });
    }

    Duration elapsed() {
        return Duration.ofNanos(System.nanoTime() - began);
    }

    boolean isOver() {
        Duration limit = options.timeLimit();
        return cancellation.isCancelled()
                || Thread.currentThread().isInterrupted()
                || (limit != null && elapsed().compareTo(limit) >= 0);
    }

    /** The options for a solve that takes over now, after so many solutions. */
    Options rest(long solutions) {
        Duration limit = options.timeLimit();
        Options fewer = options.withSolutionLimit(Math.max(1, options.solutionLimit() - solutions));
        return limit == null
                ? fewer
                : fewer.withTimeLimit(Collections.max(List.of(limit.minus(elapsed()), Duration.ofNanos(1))));
    }

    long solutionLimit() {
        return options.solutionLimit();
    }
}
