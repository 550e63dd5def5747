package dev.whittle.cluster.job;

import org.jspecify.annotations.Nullable;

/**
 * The end of a solve. What was found before a failure is still valid.
 *
 * @param progress the best solution, the count and the statistics at the end
 * @param failure what went wrong, if the ending is {@link Ending#FAILED}; its message is written for users
 */
public record SolveResult(
        SolveStatus status,
        Ending ending,
        Progress progress,
        @Nullable SolveFailure failure) {}
