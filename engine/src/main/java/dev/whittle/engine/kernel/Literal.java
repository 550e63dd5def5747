package dev.whittle.engine.kernel;

/** A Boolean variable of the network or its negation, packed into an {@code int}. */
public final class Literal {
    private Literal() {}

    /** The literal that is true when the variable has the given truth value. */
    public static int of(int variable, boolean value) {
        return variable << 1 | (value ? 1 : 0);
    }

    public static int not(int literal) {
        return literal ^ 1;
    }

    public static int variable(int literal) {
        return literal >> 1;
    }

    /** The value of the variable, 0 or 1, that makes the literal true. */
    public static int value(int literal) {
        return literal & 1;
    }
}
