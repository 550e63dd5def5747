package dev.whittle.engine.share;

/** How many literals a group may share. It grows less than the group, since each worker has to take in all of them. */
public final class SharingBudget {
    /** The work of each worker in a round within one process: some 20 ms. */
    public static final long LOCAL_ROUND = 1_000_000;

    /** The same between processes, where a round costs messages. */
    public static final long REMOTE_ROUND = 10 * LOCAL_ROUND;

    /** The literals of a local round, for one worker and for very many. */
    private static final double LEAST = 300;

    private static final double MOST = 4000;

    private SharingBudget() {}

    /** For a round of any length. By MallobSat's formula, it starts in proportion to the workers and levels off. */
    public static double literals(int workers, long workOfEach) {
        double ofLocalRound = MOST - (MOST - LEAST) * StrictMath.exp(LEAST / (LEAST - MOST) * (workers - 1));
        return ofLocalRound * (double) workOfEach / LOCAL_ROUND;
    }
}
