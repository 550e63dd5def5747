package dev.whittle.api;

import java.util.Arrays;
import java.util.stream.Stream;

/** Lays the arrays of a constraint end to end, as its node's operands, and finds them again among their variables. */
final class OperandLayout {
    private OperandLayout() {}

    static IntExpr[] join(IntExpr[]... arrays) {
        return Stream.of(arrays).flatMap(Stream::of).toArray(IntExpr[]::new);
    }

    /** One of several arrays of the same length. */
    static int[] part(int[] variables, int length, int index) {
        return Arrays.copyOfRange(variables, index * length, (index + 1) * length);
    }

    /** What follows the first array. */
    static int[] rest(int[] variables, int length) {
        return Arrays.copyOfRange(variables, length, variables.length);
    }
}
