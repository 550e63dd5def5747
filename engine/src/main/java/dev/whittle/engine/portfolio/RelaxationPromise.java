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

    /** An opening may last this long, if the relaxation closes this part of the gap, and a third of it until that is known. */
    private static final long LONGEST_OPENING = 12_000_000;

    private static final double TIGHT = 0.6;

    private RelaxationPromise() {}

    /** From 0 to 1. It is high if the relaxation leaves little of the gap, and is what refutes the nodes. */
    static double of(RelaxationReasoner relaxation, SharedContext shared, Counters counters) {
        double work = (double) counters.get(Counter.WORK);
        double unspent = TRUSTED_WORK / (TRUSTED_WORK + work);
        // Without an objective, one solution of the relaxation may end the search.
        double trust = TRUST * (shared.optimises() ? unspent * unspent : unspent);
        // Early solutions are poor, and make the gap look wider than it is.
        double strictness = Math.min(6, 2 + work / TRUSTED_WORK);
        double earned =
                Math.pow(gapClosed(relaxation, shared), strictness) * refuting(counters) * PATIENCE / (PATIENCE + work);
        return relaxation.hasSolvedRoot() ? earned : Math.max(trust, earned);
    }

    static boolean deservesLongerTurn(RelaxationReasoner relaxation, SharedContext shared, Counters counters) {
        boolean isJudged = isJudged(relaxation, shared);
        return counters.get(Counter.WORK) < (isJudged ? LONGEST_OPENING : LONGEST_OPENING / 3)
                && refuting(counters) == 1
                && (!isJudged || gapClosed(relaxation, shared) >= TIGHT);
    }

    /** A better solution can still make the relaxation look tight, so the judgement may change. */
    static boolean isJudged(RelaxationReasoner relaxation, SharedContext shared) {
        return relaxation.hasSolvedRoot() && shared.incumbent() != null;
    }

    private static double gapClosed(RelaxationReasoner relaxation, SharedContext shared) {
        return shared.incumbent() == null
                ? 0
                : relaxation.gapClosed(shared.bounds().cutoff());
    }

    /** 1 if the relaxation finds at least a quarter of the failures, and else less. */
    private static double refuting(Counters counters) {
        return Math.min(
                1,
                4
                        * (3.0 + (double) counters.get(Counter.LP_CONFLICTS))
                        / (3.0 + (double) counters.get(Counter.FAILURES)));
    }
}
