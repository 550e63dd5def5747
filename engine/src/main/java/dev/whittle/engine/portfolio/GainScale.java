package dev.whittle.engine.portfolio;

/**
 * How much a turn usually improves the objective, whichever member or thread does it. Gains are judged against that,
 * since a member that finds a barely better solution in every turn would otherwise keep the time of one that leaps.
 */
final class GainScale {
    private static final double SMOOTHING = 0.3;

    /** Gains shrink by orders of magnitude during a search, so the mean is geometric. */
    private double usualLogarithm;

    private boolean hasSeenGain;

    /** Hears by how much the objective improved during a turn. */
    void note(double gain) {
        if (gain > 0) {
            double logarithm = Math.log(gain);
            usualLogarithm += (hasSeenGain ? SMOOTHING : 1) * (logarithm - usualLogarithm);
            hasSeenGain = true;
        }
    }

    /** From 0 for no gain to 1 for the usual one or more. */
    double judge(double gain) {
        return gain > 0 ? Math.min(1, gain / Math.exp(usualLogarithm)) : 0;
    }
}
