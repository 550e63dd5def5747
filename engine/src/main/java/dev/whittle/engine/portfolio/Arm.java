package dev.whittle.engine.portfolio;

import java.util.List;
import java.util.SplittableRandom;

/** A kind of neighbourhood. It grows when it is exhausted and shrinks when it is not, and knows what it has paid. */
final class Arm {
    /** How the variables that are not set free are held. */
    enum Hold {
        EXACT,
        /** Values that the better objective rules out are passed over. */
        LENIENT,
        NEAR
    }

    private static final double GROWTH = 1.12;

    final Neighbourhoods.Shape shape;
    final Hold hold;

    final Reward reward = new Reward();
    private double freeShare;

    Arm(Neighbourhoods.Shape shape, Hold hold, double freeShare) {
        this.shape = shape;
        this.hold = hold;
        this.freeShare = freeShare;
    }

    /** Those that have lately paid are picked more often. */
    static Arm pick(List<Arm> arms, SplittableRandom random) {
        Arm picked = arms.get(0);
        double total = 0;
        for (Arm arm : arms) {
            total += arm.reward.weight();
            picked = random.nextDouble(total) < arm.reward.weight() ? arm : picked;
        }
        return picked;
    }

    /** How many of so many variables to set free. */
    int freeCount(int variables, SplittableRandom random) {
        return (int) (freeShare * variables + random.nextDouble());
    }

    void resize(boolean exhausted, int variables) {
        freeShare = Math.max(2.0 / (variables + 2), Math.min(1, exhausted ? freeShare * GROWTH : freeShare / GROWTH));
    }
}
