package dev.whittle.engine.neighbourhood;

/** A factor in the size of neighbourhoods. It moves up or down by steps that get smaller each time the direction turns. */
final class SizeFactor {
    private static final double FIRST_STEP = 0.6;
    private static final double SMALLEST_STEP = 0.05;

    private double value = 1;
    private int turns;
    private boolean grew = true;

    double value() {
        return value;
    }

    void step(boolean grows) {
        turns += grows == grew ? 0 : 1;
        grew = grows;
        double factor = 1 + Math.max(SMALLEST_STEP, FIRST_STEP / (1 + turns));
        value = grows ? value * factor : value / factor;
    }
}
