package dev.whittle.engine.domain;

/** A statement about one variable. Decisions and no-goods are atoms on the variables of the model. */
public record Atom(int variable, Relation relation, long value) {
    public Atom negate() {
        return new Atom(variable, relation.opposite(), relation.oppositeValue(value));
    }

    public boolean isSatisfiedBy(long[] values) {
        return relation.holds(values[variable], value);
    }

    /** Whether the other atom is on the same variable, and holds wherever this one does. */
    public boolean implies(Atom other) {
        if (variable != other.variable) {
            return false;
        }
        return switch (relation) {
            case EQUAL -> other.relation.holds(value, other.value);
            case NOT_EQUAL -> equals(other);
            case AT_LEAST ->
                other.relation == Relation.NOT_EQUAL
                        ? value > other.value
                        : other.relation == relation && value >= other.value;
            case AT_MOST ->
                other.relation == Relation.NOT_EQUAL
                        ? value < other.value
                        : other.relation == relation && value <= other.value;
        };
    }

    /** The values of the variable for which the atom holds. */
    public IntSet values() {
        return switch (relation) {
            case AT_LEAST -> IntSet.range(value, Values.MAX);
            case AT_MOST -> IntSet.range(Values.MIN, value);
            case EQUAL -> IntSet.of(value);
            case NOT_EQUAL -> IntSet.of(value).complement();
        };
    }

    @Override
    public String toString() {
        return "x" + variable + " " + relation.symbol() + " " + value;
    }
}
