package dev.whittle.engine.kernel;

import dev.whittle.engine.domain.Relation;

/**
 * Where a propagator lists the inequalities by which it moves bounds, so that a cycle among them can be found. Each
 * must follow from its constraint and the conditions given before it. A view is a variable, or {@code ~variable} for
 * its negation.
 */
public interface Inequalities {
    /** Names an atom that is true now, and on which the propagator's following inequalities rest. */
    void given(int variable, Relation relation, long value);

    /** Drops the conditions named so far. */
    void forgetConditions();

    /** Adds a term to the sum that the next {@link #atMost} bounds. */
    void term(long coefficient, int view);

    void atMost(long limit);

    /** Adds a view to those of which the next {@link #atLeastOneOption} speaks. */
    void option(int view);

    /** The view is no less than the least of the options and the cap. Without a cap, pass {@code Long.MAX_VALUE}. */
    void atLeastOneOption(int view, long cap);

    default void givenLiteral(int literal) {
        given(Literal.variable(literal), Relation.EQUAL, Literal.value(literal));
    }

    default void givenAtLeast(int view, long value) {
        given(view < 0 ? ~view : view, view < 0 ? Relation.AT_MOST : Relation.AT_LEAST, view < 0 ? -value : value);
    }

    /** {@code before + gap <= after}, on views. */
    default void precedes(int before, long gap, int after) {
        term(1, before);
        term(-1, after);
        atMost(-gap);
    }

    /** {@code view + offset = other}. */
    default void equal(int view, long offset, int other) {
        precedes(view, offset, other);
        precedes(other, -offset, view);
    }
}
