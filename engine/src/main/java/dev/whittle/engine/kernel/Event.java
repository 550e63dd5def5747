package dev.whittle.engine.kernel;

/** The changes of a variable that wake a propagator. */
public enum Event {
    /** It became fixed. */
    FIXED,
    /** Its minimum rose; for a Boolean, it became true. */
    MIN,
    /** Its maximum fell; for a Boolean, it became false. */
    MAX,
    /** Either bound moved. */
    BOUNDS,
    /** It lost any value. */
    DOMAIN
}
