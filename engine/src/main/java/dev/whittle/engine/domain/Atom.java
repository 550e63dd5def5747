package dev.whittle.engine.domain;

/** A statement about one variable. Decisions and no-goods are atoms on the variables of the model. */
public record Atom(int variable, Relation relation, long value) {
    public Atom negate() {
        return new Atom(variable, relation.opposite(), relation.oppositeValue(value));
    }

    public boolean isSatisfiedBy(long[] values) {
        return relation.holds(values[variable], value);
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
