package dev.whittle.cli.minizinc;

import java.util.function.Function;

/**
 * A constraint that Whittle's MiniZinc library has a say in, and how to draw a call of it.
 *
 * @param name that of its library file if it has one, without {@code fzn_} and the extension
 * @param include the standard file that declares the predicate which users call
 * @param reifiable false if the standard library refuses it anywhere but at the root
 * @param recent whether MiniZinc 2.6 lacks it
 */
record Global(String name, String include, Function<Sample, String> call, boolean reifiable, boolean recent) {
    Global(String name, String include, Function<Sample, String> call) {
        this(name, include, call, true, false);
    }

    Global atRootOnly() {
        return new Global(name, include, call, false, recent);
    }

    Global notIn26() {
        return new Global(name, include, call, reifiable, true);
    }

    @Override
    public String toString() {
        return name;
    }
}
