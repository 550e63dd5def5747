package dev.whittle.engine.neighbourhood;

import java.util.SplittableRandom;

/**
 * A kind of neighbourhood searched with some effort. Its size grows when a round is exhausted, and shrinks when it is not.
 * A short solve has only a few rounds for each arm, so the size is the product of factors that arms share.
 */
final class Arm {
    private static final double FIRST_SHARE = 0.15;
    private static final double MOST_AT_FIRST = 60;
    private static final int SMALLEST = 2;
    private static final double SMOOTHING = 0.3;

    /** What is known of all the arms of one generator, or of one effort. */
    record Experience(GainRate rate, SizeFactor size) {
        Experience() {
            this(new GainRate(), new SizeFactor());
        }
    }

    final Generator generator;
    final Effort effort;
    final Experience ofGenerator;
    final Experience ofEffort;
    private double roundWork = -1;

    Arm(Generator generator, Effort effort, Experience ofGenerator, Experience ofEffort) {
        this.generator = generator;
        this.effort = effort;
        this.ofGenerator = ofGenerator;
        this.ofEffort = ofEffort;
    }

    int count(SplittableRandom random) {
        return (int) Math.min(generator.capacity(), Math.max(SMALLEST, size()) + random.nextDouble());
    }

    /** At a limit the factors stay, or they would drift without end. */
    void resize(boolean exhausted) {
        if (exhausted ? size() < generator.capacity() : size() > SMALLEST) {
            ofGenerator.size.step(exhausted);
            ofEffort.size.step(exhausted);
        }
    }

    private double size() {
        double first = Math.max(SMALLEST, Math.min(MOST_AT_FIRST, FIRST_SHARE * generator.capacity()));
        return first * ofGenerator.size.value() * ofEffort.size.value();
    }

    void noteWork(long work) {
        roundWork = roundWork < 0 ? work : roundWork + SMOOTHING * ((double) work - roundWork);
    }

    /** What a round has lately cost, or else a guess. */
    double roundWork(double guess) {
        return roundWork < 0 ? guess : roundWork;
    }
}
