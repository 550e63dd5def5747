package dev.whittle.bench.report;

import org.jspecify.annotations.Nullable;

/**
 * How one configuration did.
 *
 * @param solved the runs that closed their instance in time
 * @param faults the runs that crashed, hung or ran out of memory
 * @param score by the MiniZinc Challenge's rules, as a mean over the seeds
 * @param par2 the mean time in seconds, where an unsolved run counts twice the limit; null without runs
 * @param speedUp the geometric mean of the baseline's time over its own, where both solved; null if they never did
 * @param compared how many pairs of runs that mean is of
 * @param threads the most that searched in one run, over all nodes
 * @param stateBytes the size of the states that crossed between its processes
 * @param wholeStateBytes what those would have taken untrimmed
 * @param inputBytes the models and data that were shipped to workers
 */
public record ConfigurationSummary(
        String configuration,
        int runs,
        int solved,
        int faults,
        double score,
        @Nullable Double par2,
        @Nullable Double speedUp,
        int compared,
        int threads,
        long statesSent,
        long stateBytes,
        long wholeStateBytes,
        long inputBytes) {}
