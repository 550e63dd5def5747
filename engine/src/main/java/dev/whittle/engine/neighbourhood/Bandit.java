package dev.whittle.engine.neighbourhood;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Divides the work among the arms by probability matching: each gets a share in proportion to its recent gain for work.
 * An arm's rate is taken as the product of its generator's and its effort's, which needs far fewer rounds to learn.
 */
final class Bandit {
    /** After this much work, what was seen counts about a third. */
    private static final double MEMORY = 40e6;

    /** A round costs at least this much, so that one which could not be made is not tried at once again. */
    private static final long LEAST_WORK = 2_000;

    private final List<Arm> arms = new ArrayList<>();
    private final List<GainRate> rates = new ArrayList<>();

    Bandit(List<Generator> generators, List<Effort> efforts) {
        List<Arm.Experience> ofEfforts = new ArrayList<>();
        efforts.forEach(effort -> ofEfforts.add(new Arm.Experience()));
        ofEfforts.forEach(experience -> rates.add(experience.rate()));
        for (Generator generator : generators) {
            Arm.Experience ofGenerator = new Arm.Experience();
            rates.add(ofGenerator.rate());
            for (int index = 0; index < efforts.size(); index++) {
                if (efforts.get(index).suits(generator)) {
                    arms.add(new Arm(generator, efforts.get(index), ofGenerator, ofEfforts.get(index)));
                }
            }
        }
    }

    /** Nothing if the model has no variable to free. */
    @Nullable
    Arm pick(SplittableRandom random) {
        Arm picked = null;
        double total = 0;
        for (Arm arm : arms) {
            double share = arm.generator.weight()
                    * arm.ofGenerator.rate().value()
                    * arm.ofEffort.rate().value();
            double chance =
                    share / (LEAST_WORK + arm.roundWork(arm.ofEffort.rate().roundWork()));
            total += chance;
            picked = random.nextDouble() * total < chance ? arm : picked;
        }
        return picked;
    }

    void reward(Arm arm, double gain, long work) {
        double factor = Math.exp(-(double) work / MEMORY);
        for (GainRate rate : rates) {
            rate.discount(factor);
        }
        arm.ofGenerator.rate().add(gain, work);
        arm.ofEffort.rate().add(gain, work);
        arm.noteWork(work);
    }

    /** Hears that an arm could make no neighbourhood. */
    void skip(Arm arm) {
        arm.ofGenerator.rate().add(0, 100 * LEAST_WORK);
    }
}
