package dev.whittle.engine.portfolio;

/**
 * A member's weight in the division of a thread's time. It grows with the solutions and the proof that the member gives,
 * and fades while it gives neither.
 */
final class TimeClaim {
    /** A member that makes the most of solutions or of the proof gets this many times its thread's shares more. */
    private static final double MOST_BONUS = 2;

    /** To close this part of the gap in each turn earns all of that, since the proof would then end within seconds. */
    private static final double BRISK_PACE = 0.02;

    /** One leap of the bound counts for no more than this part of the gap. */
    private static final double LONGEST_LEAP = 0.05;

    /** After so many turns that gave nothing, half of a share is left. */
    private static final double PATIENCE = 6;

    // Gaps that are narrow and wide, as parts of the best solution's value.
    private static final double NARROW_GAP = 0.05;
    private static final double WIDE_GAP = 0.2;

    /** A wide gap counts fully after so many turns, since an easy proof closes it all at once. */
    private static final double TURNS_TO_TRUST_GAP = 6;

    /** After so many turns that gave nothing, half of what a wide gap adds is left. */
    private static final double WIDE_GAP_PATIENCE = 30;

    private static final double SMOOTHING = 0.2;

    // Regions end rarely, so each counts for much, and for many turns.
    private static final double REGION_SMOOTHING = 0.4;
    private static final double REGION_DECAY = 0.98;

    private final double share;
    private final double lastingShare;
    private final double wideGapFactor;
    private double improvement;
    private double pace;
    private double promise;
    private double regionsFinished;
    private int fruitlessTurns;
    private int turns;
    private double gapWidth;

    /**
     * @param lastingShare what the share fades to
     * @param wideGapFactor by how much its weight grows while the gap is wide
     */
    TimeClaim(double share, double lastingShare, double wideGapFactor) {
        this.wideGapFactor = wideGapFactor;
        this.share = share;
        this.lastingShare = lastingShare;
    }

    double share() {
        return share;
    }

    /**
     * Hears of a turn.
     *
     * @param gain by how much the member improved the best solution, from 0 to 1 for as much as is usual just now
     * @param gapClosed the part of the gap between the bound and the best solution that the member closed from below
     * @param newPromise the member's own estimate, from 0 to 1, that it is the one to end the proof
     */
    void noteTurn(double gain, double gapClosed, double newPromise) {
        improvement += SMOOTHING * (gain - improvement);
        pace += SMOOTHING * (Math.min(LONGEST_LEAP, gapClosed) - pace);
        turns++;
        regionsFinished *= REGION_DECAY;
        promise = newPromise;
        fruitlessTurns = gain > 0 ? 0 : gapClosed > 0 ? fruitlessTurns / 2 : fruitlessTurns + 1;
    }

    /** Hears whether the member was the first to exhaust a region that others searched too. */
    void noteRegionFinished(boolean wasFirst) {
        regionsFinished += REGION_SMOOTHING * ((wasFirst ? 1 : 0) - regionsFinished);
    }

    /** Hears of the gap between the bound and the best solution, as a part of that solution's value. */
    void noteGap(double gap) {
        gapWidth = Math.max(0, Math.min(1, (gap - NARROW_GAP) / (WIDE_GAP - NARROW_GAP)));
    }

    /** Its whole weight, given the sum of the shares in its thread. */
    double weight(double threadShares) {
        double briskness = Math.min(1, pace / BRISK_PACE);
        double earned = improvement + Math.max(Math.max(promise, regionsFinished), briskness * briskness);
        double weight = Math.max(lastingShare, share * PATIENCE / (PATIENCE + fruitlessTurns))
                + MOST_BONUS * threadShares * Math.min(1, earned);
        double trust =
                Math.min(1, turns / TURNS_TO_TRUST_GAP) * WIDE_GAP_PATIENCE / (WIDE_GAP_PATIENCE + fruitlessTurns);
        return weight * (1 + (wideGapFactor - 1) * gapWidth * trust);
    }
}
