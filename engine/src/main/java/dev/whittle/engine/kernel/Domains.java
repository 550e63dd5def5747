package dev.whittle.engine.kernel;

import dev.whittle.engine.domain.Relation;

/** Read access to the domains of a network's variables, now or at some time in the past. */
public interface Domains {
    long min(int variable);

    long max(int variable);

    boolean contains(int variable, long value);

    /** The minimum for the side 0 and the maximum for 1, for loops in which a branch could not be predicted. */
    default long bound(int variable, int side) {
        return side == 0 ? min(variable) : max(variable);
    }

    default boolean isFixed(int variable) {
        return min(variable) == max(variable);
    }

    default boolean isTrue(int literal) {
        return Literal.value(literal) == 1 ? min(Literal.variable(literal)) == 1 : max(Literal.variable(literal)) == 0;
    }

    default boolean isFalse(int literal) {
        return isTrue(Literal.not(literal));
    }

    /** Whether the atom holds for every value of the domain. */
    default boolean entails(int variable, Relation relation, long value) {
        return switch (relation) {
            case AT_LEAST -> min(variable) >= value;
            case AT_MOST -> max(variable) <= value;
            case EQUAL -> min(variable) == value && max(variable) == value;
            case NOT_EQUAL -> !contains(variable, value);
        };
    }

    /** Whether the atom holds for no value of the domain. */
    default boolean refutes(int variable, Relation relation, long value) {
        return entails(variable, relation.opposite(), relation.oppositeValue(value));
    }
}
