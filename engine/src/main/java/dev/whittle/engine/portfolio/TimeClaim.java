package dev.whittle.engine.portfolio;

/** A member's weight in the division of a thread's time, which grows with the solutions and the proof that it gives. */
final class TimeClaim {
    /** A member whose every turn finds a better solution gets this many times its share more. */
    private static final double MOST_SOLUTION_BONUS = 6;

    /** A member that advances the proof gets up to this many times the weight of its whole thread more. */
    private static final double MOST_PROOF_BONUS = 2;

    /** To close this part of the gap in each turn earns all of that, since the proof would then end within seconds. */
    private static final double BRISK_PACE = 0.02;

    /** One leap of the bound counts for no more than this part of the gap. */
    private static final double LONGEST_LEAP = 0.05;

    private static final double SMOOTHING = 0.15;

    private final double share;
    private double solutionRate;
    private double pace;
    private double promise;

    TimeClaim(double share) {
        this.share = share;
    }

    /**
     * Hears of a turn.
     *
     * @param gapClosed the part of the gap between the bound and the best solution that the member closed from below
     * @param newPromise the member's own estimate, from 0 to 1, that it is the one to end the proof
     */
    void noteTurn(boolean foundSolution, double gapClosed, double newPromise) {
        solutionRate += SMOOTHING * ((foundSolution ? 1 : 0) - solutionRate);
        pace += SMOOTHING * (Math.min(LONGEST_LEAP, gapClosed) - pace);
        promise = newPromise;
    }

    double weightForSolutions() {
        return share * (1 + MOST_SOLUTION_BONUS * solutionRate);
    }

    /** Its whole weight, given the sum of all its thread's weights for solutions. */
    double weight(double threadWeight) {
        return weightForSolutions()
                + MOST_PROOF_BONUS * threadWeight * Math.min(1, Math.max(promise, pace / BRISK_PACE));
    }
}
