package dev.whittle.engine.portfolio;

/** When a member has its first turn. That turn is slow, as its code has yet to be compiled, so easy models are spared it. */
enum Start {
    AT_ONCE,
    /** After the work in which an easy model is solved. */
    LATE,
    /** Once another thread asks for a part of the region. */
    WHEN_SPLIT,
    /** Once the bound on a sum is close to the best solution, as it is where a relaxation works. Otherwise very late. */
    WHEN_BOUND_IS_TIGHT
}
