package dev.whittle.engine.relax;

/** How much of a model a search relaxes. */
public enum RelaxationLevel {
    /** Rows that need no big coefficient, and only the cuts that stand for a constraint, such as those on subtours. */
    LIGHT,
    /** All rows and all cuts. */
    FULL
}
