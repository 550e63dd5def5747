package dev.whittle.engine.portfolio;

/** How often one of several choices has lately paid. */
final class Reward {
    private static final double SMOOTHING = 0.1;
    private static final double LEAST = 0.02;

    private double rate = 0.3;

    void note(boolean paid) {
        rate += SMOOTHING * ((paid ? 1 : 0) - rate);
    }

    /** Its claim on the next try, which never falls to nothing. */
    double weight() {
        return rate + LEAST;
    }
}
