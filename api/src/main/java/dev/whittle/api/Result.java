package dev.whittle.api;

import java.util.List;
import java.util.Optional;

/** The immutable outcome of a solve. */
public final class Result {
    private final Status status;
    private final List<Solution> solutions;
    private final Statistics statistics;
    private final List<String> warnings;
    private final List<BoolExpr> core;

    Result(Status status, List<Solution> solutions, Statistics statistics, List<String> warnings) {
        this(status, solutions, statistics, warnings, List.of());
    }

    private Result(
            Status status,
            List<Solution> solutions,
            Statistics statistics,
            List<String> warnings,
            List<BoolExpr> core) {
        this.core = core;
        this.status = status;
        this.solutions = List.copyOf(solutions);
        this.statistics = statistics;
        this.warnings = List.copyOf(warnings);
    }

    Result withCore(List<BoolExpr> assumptions) {
        return new Result(status, solutions, statistics, warnings, List.copyOf(assumptions));
    }

    /** Returns what was established. A limit or a cancellation leaves {@link Status#SATISFIED} or {@link Status#UNKNOWN}. */
    public Status status() {
        return status;
    }

    /** Returns the best solution that {@link Solver#solve} found. Listing and counting keep none. */
    public Optional<Solution> solution() {
        return solutions.stream().findFirst();
    }

    /** Returns the solutions of {@link Solver#best}, the best first. Of any other solve, it is the {@link #solution} alone. */
    public List<Solution> solutions() {
        return solutions;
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

    /**
     * Returns some of the assumptions of {@link Solver#solveAssuming} that no solution meets together, in their order. The
     * solve spends a bounded effort on making the set minimal. If it is empty, the model has no solution at all.
     *
     * @throws IllegalStateException unless the status is {@link Status#UNSATISFIABLE}
     */
    public List<BoolExpr> core() {
        if (status != Status.UNSATISFIABLE) {
            throw new IllegalStateException("there is no core: " + this);
        }
        return core;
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
