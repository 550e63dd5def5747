package dev.whittle.engine.kernel;

/** How a call of {@link State#propagate} ended. */
public enum Propagation {
    FIXPOINT,
    FAILED,
    /** The work allowed is spent. Another call goes on from here. */
    PAUSED
}
