package dev.whittle.engine.domain;

/** How an {@link Atom} compares its variable with its value. */
public enum Relation {
    AT_LEAST(">="),
    AT_MOST("<="),
    EQUAL("="),
    NOT_EQUAL("!=");

    private final String symbol;

    Relation(String symbol) {
        this.symbol = symbol;
    }

    public String symbol() {
        return symbol;
    }

    public boolean holds(long left, long right) {
        return switch (this) {
            case AT_LEAST -> left >= right;
            case AT_MOST -> left <= right;
            case EQUAL -> left == right;
            case NOT_EQUAL -> left != right;
        };
    }

    /** The relation of the opposite atom, whose value is {@link #oppositeValue}. */
    public Relation opposite() {
        return switch (this) {
            case AT_LEAST -> AT_MOST;
            case AT_MOST -> AT_LEAST;
            case EQUAL -> NOT_EQUAL;
            case NOT_EQUAL -> EQUAL;
        };
    }

    public long oppositeValue(long value) {
        return this == AT_LEAST ? value - 1 : this == AT_MOST ? value + 1 : value;
    }
}
