package dev.whittle.cluster.job;

/** Why a solve ended. */
public enum Ending {
    /** It reached its goal. */
    FINISHED,
    SOLUTION_LIMIT,
    /** The incumbent is within the {@link GapLimit} of the bound, and may not be optimal. */
    GAP_LIMIT,
    TIME_LIMIT,
    CANCELLED,
    /** The chosen portfolio members can do no more, and have proved nothing. */
    GAVE_UP,
    FAILED
}
