package dev.whittle.engine.neighbourhood;

import java.util.SplittableRandom;

/**
 * A kind of neighbourhood searched with some effort. Its size grows when a round is exhausted and shrinks when it is not, by
 * steps that get smaller each time the direction turns.
 */
final class Arm {
    private static final double FIRST_SHARE = 0.15;
    private static final double MOST_AT_FIRST = 60;
    private static final double SMALLEST_STEP = 0.1;
    private static final double SMOOTHING = 0.3;

    final Generator generator;
    final Effort effort;
    final GainRate generatorRate;
    final GainRate effortRate;

    private double size;
    private int turns;
    private boolean grew = true;
    private double roundWork = -1;

    /** The rates are shared with the arms of the same generator, and of the same effort. */
    Arm(Generator generator, Effort effort, GainRate generatorRate, GainRate effortRate) {
        this.generator = generator;
        this.effort = effort;
        this.generatorRate = generatorRate;
        this.effortRate = effortRate;
        size = Math.max(2, Math.min(MOST_AT_FIRST, FIRST_SHARE * generator.capacity()));
    }

    int count(SplittableRandom random) {
        return Math.min(generator.capacity(), (int) (size + random.nextDouble()));
    }

    void resize(boolean exhausted) {
        turns += exhausted == grew ? 0 : 1;
        grew = exhausted;
        double factor = 1 + Math.max(SMALLEST_STEP, 1.0 / (1 + turns));
        size = Math.max(2, Math.min(generator.capacity(), exhausted ? size * factor : size / factor));
    }

    void noteWork(long work) {
        roundWork = roundWork < 0 ? work : roundWork + SMOOTHING * ((double) work - roundWork);
    }

    /** What a round has lately cost, or else a guess. */
    double roundWork(double guess) {
        return roundWork < 0 ? guess : roundWork;
    }
}
