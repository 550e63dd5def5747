package dev.whittle.engine.model;

/** How the Boolean control variable of a constraint relates to the condition that it states. */
public enum Reification {
    /** The control is true exactly when the condition holds. With a constant control, the plain constraint. */
    EQUIVALENT,
    /** The condition holds if the control is true: half reification. */
    IMPLIES;

    public boolean holds(long control, boolean condition) {
        return control == 1 ? condition : this == IMPLIES || !condition;
    }
}
