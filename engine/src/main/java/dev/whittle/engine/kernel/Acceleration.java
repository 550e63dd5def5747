package dev.whittle.engine.kernel;

/** What a search for positive cycles has done to a state. */
public enum Acceleration {
    NONE,
    /** It moved bounds to where their crawl would have ended. */
    JUMPED,
    FAILED
}
