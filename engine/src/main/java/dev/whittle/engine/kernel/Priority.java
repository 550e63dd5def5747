package dev.whittle.engine.kernel;

/** What a run of a propagator costs. Cheaper propagators reach their fixpoint first. */
public enum Priority {
    /** A handful of variables. */
    CONSTANT,
    /** One pass over its variables. */
    LINEAR,
    /** Sorting, matching or several passes. */
    COSTLY,
    /** Quadratic or worse: a last resort. */
    LAST
}
