package dev.whittle.cli.minizinc;

import java.util.function.Function;

/**
 * A constraint that Whittle's MiniZinc library has a say in, and how to draw a call of it.
 *
 * @param name that of its library file if it has one, without {@code fzn_} and the extension
 * @param include the standard file that declares the predicate which users call
 */
record Global(String name, String include, Function<Sample, String> call) {
    @Override
    public String toString() {
        return name;
    }
}
