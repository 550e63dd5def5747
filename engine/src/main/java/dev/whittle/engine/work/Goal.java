package dev.whittle.engine.work;

/** What a solve is after. A solution is an assignment of the output variables. */
public enum Goal {
    /** One solution, or ever better ones if the model has an objective. */
    BEST,
    /** Every solution once, whatever its objective. */
    ALL,
    /** The number of solutions, whatever their objectives. */
    COUNT
}
