package dev.whittle.flatzinc.syntax;

/** The most that a FlatZinc file may hold. The file itself is streamed, and may have any size. */
public final class InputLimits {
    /** Characters in a name or a number. Strings and comments have no limit. */
    public static final int TOKEN_LENGTH = 4096;

    /** Brackets within brackets, in an expression that is evaluated. */
    public static final int NESTING = 200;

    /** Each of: variables, constraints, names, and the elements of one array or set. */
    public static final int COUNT = 100_000_000;

    /** Characters in all distinct names together. */
    public static final int NAME_BYTES = 2_000_000_000;

    private InputLimits() {}

    /** Refuses a count beyond {@link #COUNT}. */
    public static void requireCount(long count, String what) {
        if (count > COUNT) {
            throw new IllegalArgumentException("more than " + COUNT + " " + what + ", which is the limit");
        }
    }
}
