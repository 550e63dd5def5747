package dev.whittle.engine.kernel;

/** Where a propagator names its scope, one call for each occurrence of a variable, and says when to wake it. */
public interface Subscriptions {
    void on(int variable, Event event);

    /**
     * Wakes the propagator when the value is removed or a bound reaches or passes it. That covers every change in the
     * truth of an atom on this value, and costs nothing when the variable changes elsewhere.
     */
    void onValue(int variable, long value);

    /**
     * Wakes the propagator only while one bit of its own scratch words is set, so that it can sleep through changes that
     * do not matter at present. The bits of the words from the given one on are numbered from zero.
     */
    void onWhile(int variable, Event event, int scratch, int bit);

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
