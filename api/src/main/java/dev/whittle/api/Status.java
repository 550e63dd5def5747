package dev.whittle.api;

/** What a solve has established. */
public enum Status {
    /** No solution is better than the one found. */
    OPTIMAL,
    /** There are solutions, and all were listed or counted. */
    ALL_SOLUTIONS,
    /** There is no solution. */
    UNSATISFIABLE,
    /** The objective reaches {@link Model#MIN_VALUE} or {@link Model#MAX_VALUE}. */
    UNBOUNDED,
    /** There is a solution; there may be more, or better ones. */
    SATISFIED,
    /** The search ended with no solution, and with no proof that there is none. */
    UNKNOWN
}
