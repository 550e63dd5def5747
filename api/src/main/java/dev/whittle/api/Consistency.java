package dev.whittle.api;

/** How hard a constraint works to remove values. It changes the speed of a search, and never its solutions. */
public enum Consistency {
    /** The solver chooses. */
    DEFAULT,
    /** Reacts to variables that are fixed: the cheapest. */
    VALUE,
    /** Tightens the least and the greatest values. */
    BOUNDS,
    /** Removes every value that is in no solution of the constraint: the dearest. */
    DOMAIN
}
