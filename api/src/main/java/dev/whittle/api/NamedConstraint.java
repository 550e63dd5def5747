package dev.whittle.api;

/**
 * Conditions that were {@linkplain Model#post(String, BoolExpr...) posted under one name}. It is equal only to itself, so
 * it can be the key to an application's own data.
 */
public final class NamedConstraint {
    private final String name;
    private final BoolExpr condition;

    NamedConstraint(String name, BoolExpr condition) {
        this.name = name;
        this.condition = condition;
    }

    /** Returns the name, which need not be unique. */
    public String name() {
        return name;
    }

    /** Returns the conjunction of the conditions. */
    public BoolExpr condition() {
        return condition;
    }

    /** Returns the name. */
    @Override
    public String toString() {
        return name;
    }
}
