package dev.whittle.engine.kernel;

/** Where a propagator names its scope, one call for each occurrence of a variable, and says when to wake it. */
public interface Subscriptions {
    void on(int variable, Event event);

    /**
     * Wakes the propagator when the value is removed or a bound reaches or passes it. That covers every change in the
     * truth of an atom on this value, and costs nothing when the variable changes elsewhere.
     */
    void onValue(int variable, long value);

    default void on(int[] variables, Event event) {
        for (int variable : variables) {
            on(variable, event);
        }
    }

    /** Wakes the propagator when the literal becomes true. */
    default void onTrue(int literal) {
        on(Literal.variable(literal), Literal.value(literal) == 1 ? Event.MIN : Event.MAX);
    }

    /** Wakes the propagator when the literal becomes true or false. */
    default void onLiteral(int literal) {
        on(Literal.variable(literal), Event.FIXED);
    }
}
