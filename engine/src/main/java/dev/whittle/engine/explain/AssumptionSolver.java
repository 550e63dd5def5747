package dev.whittle.engine.explain;

import dev.whittle.engine.domain.Atom;
import java.util.List;

/** Decides one model under changing assumptions. It counts its effort in steps of about a millisecond. */
public interface AssumptionSolver {
    long UNLIMITED = Long.MAX_VALUE;

    /** Decides, unless it is stopped or has taken that many steps. */
    Verdict solve(List<Atom> assumptions, long mostSteps, Resources resources);

    /** The steps that an easy question may take. It is also about what building the solver took. */
    long headStart();

    /** How many it has taken in all. */
    long steps();
}
