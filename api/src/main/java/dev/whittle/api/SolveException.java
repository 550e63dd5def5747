package dev.whittle.api;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A solve or a worker could not start or go on: a checkpoint, address or certificate is unusable, or the search crashed. */
public final class SolveException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final transient @Nullable Result partialResult;

    SolveException(RuntimeException cause, @Nullable Result partialResult) {
        super(cause.getMessage(), cause);
        this.partialResult = partialResult;
    }

    /** Returns what the search had found, which is still valid, if it had begun. */
    public Optional<Result> partialResult() {
        return Optional.ofNullable(partialResult);
    }
}
