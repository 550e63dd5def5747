package dev.whittle.engine.kernel;

/** What a run of a propagator has found. */
public enum Status {
    /** No assignment within the domains satisfies the constraint. Required after a write that returned false. */
    FAILED,
    /** Nothing is promised: the propagator runs again if its own writes are events that it wakes on. */
    ACTIVE,
    /** Running again would change nothing. The kernel disregards this where a variable is repeated. */
    FIXPOINT,
    /** Every assignment within the domains satisfies the constraint, so the propagator never runs again. */
    SUBSUMED;

    /** {@link #SUBSUMED} after a last write that succeeded, else {@link #FAILED}. */
    public static Status subsumedIf(boolean written) {
        return written ? SUBSUMED : FAILED;
    }
}
