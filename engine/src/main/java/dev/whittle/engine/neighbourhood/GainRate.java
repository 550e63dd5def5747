package dev.whittle.engine.neighbourhood;

/** Gain for work, of late. With little work behind it the rate is hopeful, so that everything is tried again. */
final class GainRate {
    private static final double PRIOR_GAIN = 0.3;
    private static final double PRIOR_WORK = 500_000;

    private double gain;
    private double work;
    private double roundWork;

    void add(double newGain, long newWork) {
        gain += newGain;
        work += (double) newWork;
        roundWork = newWork;
    }

    void discount(double factor) {
        gain *= factor;
        work *= factor;
    }

    double value() {
        return (gain + PRIOR_GAIN) / (work + PRIOR_WORK);
    }

    /** The work of its last round; none before the first. */
    double roundWork() {
        return roundWork;
    }
}
