package dev.whittle.api;

import java.util.Objects;

/** A condition that a solution may break, at a price. See {@link Model#soft}. It is equal only to itself. */
public final class SoftConstraint {
    private final String name;
    private final long weight;
    private final BoolExpr condition;
    private final IntExpr penalty;

    SoftConstraint(String name, long weight, BoolExpr condition) {
        this.name = Objects.requireNonNull(name, "name");
        this.weight = Checks.values(name, Checks.positive(name, weight))[0];
        this.condition = condition;
        penalty = condition.not().times(weight);
    }

    /** Returns the name, which need not be unique. */
    public String name() {
        return name;
    }

    /** Returns the price of breaking it. */
    public long weight() {
        return weight;
    }

    /** Returns the condition. */
    public BoolExpr condition() {
        return condition;
    }

    /** Returns the weight where the condition is broken, and 0 where it holds. */
    public IntExpr penalty() {
        return penalty;
    }

    /** Returns the name. */
    @Override
    public String toString() {
        return name;
    }
}
