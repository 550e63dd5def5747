package dev.whittle.engine.lp;

/**
 * Decides when a relaxation is called. It is called at every node for as long as it prunes. The more work it has spent
 * in vain, the more work the search does between two calls, so that its share of the whole tends to nothing.
 */
final class Throttle {
    /** This much work may be spent in vain before the first pause. */
    private static final double ALLOWANCE = 2_000_000;

    private double wasted;
    private long nextCall;

    boolean isDue(long now) {
        return now >= nextCall;
    }

    void noteCall(long work, boolean paid, long now) {
        wasted = paid ? wasted / 2 : wasted + (double) work;
        nextCall = now + (long) ((double) work * Math.max(0, wasted / ALLOWANCE - 1));
    }
}
