package dev.whittle.api;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Which constraints to drop so that a model has a solution: the immutable outcome of {@link Solver#correct}. */
public final class Correction {
    private final Status status;
    private final List<NamedConstraint> dropped;
    private final int lowerBound;
    private final @Nullable Solution solution;

    Correction(Status status, List<NamedConstraint> dropped, int lowerBound, @Nullable Solution solution) {
        this.status = status;
        this.dropped = List.copyOf(dropped);
        this.lowerBound = lowerBound;
        this.solution = solution;
    }

    /**
     * Returns {@link Status#OPTIMAL} if fewer constraints will not do, and {@link Status#UNSATISFIABLE} if it does not even
     * help to drop them all. A limit or a cancellation leaves {@link Status#SATISFIED} or {@link Status#UNKNOWN}.
     */
    public Status status() {
        return status;
    }

    /** Returns the constraints to drop, in the order in which they were posted. Without a {@link #solution} there are none. */
    public List<NamedConstraint> dropped() {
        return dropped;
    }

    /** Returns how many constraints must be dropped at least. */
    public int lowerBound() {
        return lowerBound;
    }

    /** Returns a solution that meets all other constraints. It pays no heed to the model's objective. */
    public Optional<Solution> solution() {
        return Optional.ofNullable(solution);
    }

    /** Returns a line for people to read. */
    @Override
    public String toString() {
        return solution == null ? status.toString() : status + ": drop " + dropped;
    }
}
