package dev.whittle.engine.model;

/** Which part of a variable's domain to try first. */
public enum ValueChoice {
    MIN,
    MAX,
    /** The value nearest the mean of the bounds. */
    MIDDLE,
    MEDIAN,
    RANDOM,
    /** The lower half. */
    SPLIT,
    SPLIT_RANDOM,
    REVERSE_SPLIT,
    /** The first range of a domain with holes, else the lower half. */
    INTERVAL,
    EXCLUDE_MIN,
    EXCLUDE_MAX,
    EXCLUDE_MEDIAN,
    EXCLUDE_RANDOM
}
