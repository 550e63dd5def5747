package dev.whittle.cluster.sim;

/**
 * How real search becomes simulated time.
 *
 * @param nanosPerWork what a unit of the statistic {@code work} takes
 * @param stepsPerTurn how many steps a worker takes before it looks at its mailbox; more are kinder to the caches
 * @param cores runs the steps. The result is the same on any number of threads.
 */
record WorkClock(long nanosPerWork, int stepsPerTurn, java.util.concurrent.Executor cores) {
    /** No turn is shorter than this work, so the turns that begin within that time can run side by side. */
    private static final long LEAST_WORK = 20_000;

    long shortestTurn() {
        return LEAST_WORK * nanosPerWork;
    }
}
