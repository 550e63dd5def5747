package dev.whittle.cluster.job;

/** What a solve has established. */
public enum SolveStatus {
    /** No solution beats the incumbent. */
    OPTIMAL,
    /** There are solutions, and all have been listed or counted. */
    ALL_SOLUTIONS,
    UNSATISFIABLE,
    /** The objective reaches the end of the range of values. */
    UNBOUNDED,
    /** There is a solution; there may be more, or better ones. */
    SATISFIED,
    /** No solution has been found, and none ruled out. */
    UNKNOWN
}
