package dev.whittle.cli.minizinc;

import java.util.function.Function;

/**
 * A global of Whittle's MiniZinc library, and how to draw a call of it.
 *
 * @param name that of its library file, without {@code fzn_} and the extension
 * @param include the standard file that declares the predicate which users call
 * @param reifiable whether the standard library can reify it
 */
record Global(String name, String include, boolean reifiable, Function<Sample, String> call) {
    Global(String name, String include, Function<Sample, String> call) {
        this(name, include, true, call);
    }

    Global unreifiable() {
        return new Global(name, include, false, call);
    }

    @Override
    public String toString() {
        return name;
    }
}
