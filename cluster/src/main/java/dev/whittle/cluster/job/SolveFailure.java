package dev.whittle.cluster.job;

import org.jspecify.annotations.Nullable;

/** A search that could not go on: out of memory, a fault in a propagator, or a region that keeps crashing workers. */
public final class SolveFailure extends RuntimeException {
    private static final long serialVersionUID = 1;

    public SolveFailure(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
