package dev.whittle.engine.neighbourhood;

import java.util.SplittableRandom;

/**
 * Decides when a round must leave the centre, and how much worse it may get: simulated annealing (Ropke and Pisinger, 2006),
 * which gets across plateaus and out of local optima. It cools to nothing over one walk, and each walk is longer than the last.
 */
final class Annealing {
    private static final int FIRST_LENGTH = 200;
    private static final int LENGTHENING_PART = 5;

    // Each walk draws its first temperature from between these parts of the gap to the bound.
    private static final double COLDEST = 1e-3;
    private static final double HOTTEST = 2e-2;

    // Each fruitless walk in a row raises those temperatures by this factor, up to the second.
    private static final double HEAT_GROWTH = 3;
    private static final double MOST_HEAT = 16;

    /** After so many rounds in a row without a gain, the next forces a change. */
    private static final int PATIENCE = 3;

    /** The same after a new best solution, whose neighbours deserve more than a glance. */
    private static final int PATIENCE_AFTER_RECORD = 15;

    private final SplittableRandom random;
    private long length = FIRST_LENGTH;
    private long roundsLeft;
    private double firstTemperature;
    private int patience = PATIENCE_AFTER_RECORD;

    Annealing(SplittableRandom random) {
        this.random = random;
    }

    boolean hasCooled() {
        return roundsLeft <= 0;
    }

    /** Each walk in a row that has found nothing better lets the next be hotter, to reach another basin. */
    void reheat(long best, long bound, int fruitlessWalks) {
        length += length / LENGTHENING_PART;
        roundsLeft = length;
        double gap = Math.min(Math.abs((double) best - (double) bound), Math.abs((double) best) + 1);
        double heat = Math.min(MOST_HEAT, Math.pow(HEAT_GROWTH, fruitlessWalks));
        firstTemperature = gap * COLDEST * Math.pow(heat * HOTTEST / COLDEST, random.nextDouble()) * Math.sqrt(heat);
    }

    boolean forcesChange() {
        return patience <= 0;
    }

    /** By how much a forced change may worsen the objective. */
    long drawSlack() {
        return (long) (firstTemperature * (double) roundsLeft / (double) length * random.nextExponential());
    }

    void noteRound(boolean gainedOrForced, boolean record) {
        roundsLeft--;
        patience = record ? PATIENCE_AFTER_RECORD : gainedOrForced ? Math.max(patience, PATIENCE) : patience - 1;
    }
}
