package dev.whittle.engine.search;

/** Why a search has returned. */
public enum Outcome {
    /** The work allowed is spent. */
    PAUSED,
    /** Its state holds a solution. */
    SOLUTION,
    /** Nothing that is still wanted is left in what it was given. */
    EXHAUSTED
}
