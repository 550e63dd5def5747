package dev.whittle.engine.model;

/** Which unfixed variable of a phase to branch on. The first one wins a tie. */
public enum VariableChoice {
    INPUT_ORDER,
    FIRST_FAIL,
    ANTI_FIRST_FAIL,
    SMALLEST,
    LARGEST,
    OCCURRENCE,
    MOST_CONSTRAINED,
    MAX_REGRET,
    DOM_W_DEG,
    IMPACT,
    /** Smallest domain for the recent conflicts that its propagators caused. */
    CONFLICT_HISTORY,
    RANDOM
}
