package dev.whittle.engine.portfolio;

import dev.whittle.engine.lp.RelaxationReasoner;
import dev.whittle.engine.search.Counters;
import dev.whittle.engine.search.SharedContext;
import dev.whittle.engine.work.Counter;

/** Estimates whether a member's linear relaxation makes it the one to end the proof. */
final class RelaxationPromise {
    /** What an unsolved relaxation is trusted with, and the work after which half of that trust is gone. */
    private static final double TRUST = 0.3;

    private static final double TRUSTED_WORK = 4_000_000;

    /** The work after which a tight relaxation that has not ended the proof has lost half of its promise. */
    private static final double PATIENCE = 40_000_000;

    private RelaxationPromise() {}

    /** From 0 to 1. It is high if the relaxation leaves little of the gap, and is what refutes the nodes. */
    static double of(RelaxationReasoner relaxation, SharedContext shared, Counters counters) {
        double work = (double) counters.get(Counter.WORK);
        double trust = TRUST * TRUSTED_WORK / (TRUSTED_WORK + work);
        double closed = shared.incumbent() == null
                ? 0
                : relaxation.gapClosed(shared.bounds().cutoff());
        double refuting =
                (3.0 + (double) counters.get(Counter.LP_CONFLICTS)) / (3.0 + (double) counters.get(Counter.FAILURES));
        double earned = Math.pow(closed, 6) * Math.min(1, 4 * refuting) * PATIENCE / (PATIENCE + work);
        return relaxation.hasSolvedRoot() ? earned : Math.max(trust, earned);
    }
}
