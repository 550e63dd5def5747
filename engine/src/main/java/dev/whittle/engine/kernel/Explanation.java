package dev.whittle.engine.kernel;

import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.domain.Values;

/**
 * A question to a propagator, and its answer. The question is why {@code variable() relation() value()} holds, or why
 * the propagator failed; the domains read here are those just before it happened. The answer is the atoms added.
 *
 * <p>The variable and relation are those of the write: {@code setMin} asks {@code AT_LEAST}, {@code assign} and
 * {@code setTrue} ask {@code EQUAL}, and every removal asks {@code NOT_EQUAL}. A bound may be weaker than the one
 * written, if that is all a conflict needs. A write that emptied a domain is asked about like any other. Atoms that
 * hold at the root may be added freely and cost little. The weaker the atoms, the more the search learns.
 */
public interface Explanation extends Domains {
    /** The {@link #variable()} of a propagator that failed without a write that emptied a domain. */
    int FAILURE = -1;

    int variable();

    Relation relation();

    long value();

    /** What the propagator last passed to {@link State#hint} before the write or failure. */
    long hint();

    /** The minimum at the root of the search. */
    long rootMin(int variable);

    /** The maximum at the root of the search. */
    long rootMax(int variable);

    <T> T workspace(Workspace<T> workspace);

    /** Adds an atom, which must have been true. */
    void add(int variable, Relation relation, long value);

    /** Adds that the variable had lost each value within {@code from..to} that it lacked, by a bound where possible. */
    void missingWithin(int variable, long from, long to);

    /** Adds all that was known of every variable of the propagator. */
    void wholeScope();

    default boolean isFailure() {
        return variable() == FAILURE;
    }

    default void atLeast(int variable, long value) {
        add(variable, Relation.AT_LEAST, value);
    }

    default void atMost(int variable, long value) {
        add(variable, Relation.AT_MOST, value);
    }

    default void equal(int variable, long value) {
        add(variable, Relation.EQUAL, value);
    }

    default void notEqual(int variable, long value) {
        add(variable, Relation.NOT_EQUAL, value);
    }

    /** Adds a literal that was true. */
    default void literal(int literal) {
        add(Literal.variable(literal), Relation.EQUAL, Literal.value(literal));
    }

    /** Adds both bounds of the variable as they were. */
    default void bounds(int variable) {
        atLeast(variable, min(variable));
        atMost(variable, max(variable));
    }

    /** Adds all that was known of the variable. */
    default void domain(int variable) {
        missingWithin(variable, Values.MIN, Values.MAX);
    }
}
