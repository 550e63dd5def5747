package dev.whittle.api;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The immutable outcome of a solve. */
public final class Result {
    private final Status status;
    private final @Nullable Solution solution;
    private final Statistics statistics;
    private final List<String> warnings;

    Result(Status status, @Nullable Solution solution, Statistics statistics, List<String> warnings) {
        this.status = status;
        this.solution = solution;
        this.statistics = statistics;
        this.warnings = List.copyOf(warnings);
    }

    /** Returns what was established. A limit or a cancellation leaves {@link Status#SATISFIED} or {@link Status#UNKNOWN}. */
    public Status status() {
        return status;
    }

    /** Returns the best solution that {@link Solver#solve} found. Listing and counting keep none. */
    public Optional<Solution> solution() {
        return Optional.ofNullable(solution);
    }

    /**
     * Returns how many solutions the model has.
     *
     * @throws IllegalStateException if the solve did not establish that; {@link Statistics#solutions} says how many it met
     */
    public long count() {
        if (status != Status.ALL_SOLUTIONS && status != Status.UNSATISFIABLE) {
            throw new IllegalStateException("the solutions were not all counted: " + this);
        }
        return statistics.solutions();
    }

    /** Returns the counts and bounds at the end. */
    public Statistics statistics() {
        return statistics;
    }

    /** Returns what went wrong without spoiling the answer, such as a worker that was lost or lacked a propagator. */
    public List<String> warnings() {
        return warnings;
    }

    /** Returns a line for people to read. */
    @Override
    public String toString() {
        return status + " after " + statistics;
    }
}
