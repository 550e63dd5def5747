package dev.whittle.api;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Why a model has no solution: the immutable outcome of {@link Solver#explain}. */
public final class Conflict {
    private final Status status;
    private final List<NamedConstraint> constraints;
    private final boolean minimal;
    private final @Nullable Solution solution;

    Conflict(Status status, List<NamedConstraint> constraints, boolean minimal, @Nullable Solution solution) {
        this.status = status;
        this.constraints = List.copyOf(constraints);
        this.minimal = minimal;
        this.solution = solution;
    }

    /**
     * Returns {@link Status#UNSATISFIABLE} if there is a conflict, {@link Status#SATISFIED} if the model has a solution
     * after all, and {@link Status#UNKNOWN} if a limit came before either was known.
     */
    public Status status() {
        return status;
    }

    /**
     * Returns constraints that cannot hold together, in the order in which they were posted. The list is empty if there is
     * no conflict, and also if the domains and the conditions without a name allow no solution by themselves.
     */
    public List<NamedConstraint> constraints() {
        return constraints;
    }

    /**
     * Returns whether there is a conflict, and it is proved that without any one of its constraints the others can hold.
     * Only a limit or a cancellation leaves that open.
     */
    public boolean isMinimal() {
        return minimal;
    }

    /** Returns a solution, not necessarily a good one, if the model has one. */
    public Optional<Solution> solution() {
        return Optional.ofNullable(solution);
    }

    /** Returns a line for people to read. */
    @Override
    public String toString() {
        return status != Status.UNSATISFIABLE
                ? status.toString()
                : status + ": " + constraints + (minimal ? "" : ", which may not be minimal");
    }
}
