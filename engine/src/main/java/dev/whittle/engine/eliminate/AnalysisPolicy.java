package dev.whittle.engine.eliminate;

import dev.whittle.engine.work.Elimination;

/**
 * Decides when the analysis runs. Most nodes lie just above the leaves, where nothing removed can repay the analysis.
 * So the adaptive mode runs it where the work expected below a node, times the share of propagators that recent
 * analyses removed, exceeds what they cost. The less they find, the larger a subtree must be.
 */
public final class AnalysisPolicy {
    /** The yield assumed after fruitless analyses, so that one still runs now and then. */
    private static final double LEAST_YIELD = 1.0 / 400;

    /** A long dive is a large subtree that nothing announced, so one also runs after this many times its cost. */
    private static final double WORK_PER_SAMPLE = 60;

    private static final double SMOOTHING = 1.0 / 8;
    /** The fixed part of an analysis's cost, in units of work. */
    private static final double OVERHEAD = 20;

    private final Elimination.Mode mode;
    private final int interval;
    private int countdown;
    private double cost = OVERHEAD;
    private double yield = 0.1;
    private double worthwhileWork;
    private long lastWork;

    public AnalysisPolicy(Elimination elimination) {
        mode = elimination.mode();
        interval = elimination.interval();
        countdown = interval;
    }

    public boolean isOn() {
        return mode != Elimination.Mode.OFF;
    }

    /** Asked at each fixpoint at which the search branches. */
    public boolean isDue(boolean copying, long expectedWork, long work) {
        if (mode == Elimination.Mode.ADAPTIVE) {
            return copying && (expectedWork > worthwhileWork || work - lastWork > WORK_PER_SAMPLE * cost);
        }
        boolean counts = mode == Elimination.Mode.FIXPOINT || (mode == Elimination.Mode.COPY && copying);
        if (counts && --countdown == 0) {
            countdown = interval;
            return true;
        }
        return false;
    }

    public void record(long steps, long removed, int stillLive, long work) {
        lastWork = work;
        cost += SMOOTHING * (OVERHEAD + (double) steps - cost);
        yield += SMOOTHING * (removed / (removed + stillLive + 1.0) - yield);
        worthwhileWork = cost / Math.max(LEAST_YIELD, yield);
    }
}
