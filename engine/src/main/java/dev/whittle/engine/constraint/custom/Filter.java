package dev.whittle.engine.constraint.custom;

import dev.whittle.engine.kernel.Event;
import dev.whittle.engine.kernel.Explanation;
import dev.whittle.engine.kernel.State;

/** The meaning and the pruning of a constraint that the engine does not know. All threads share one. */
public interface Filter {
    /** The hint of a failure or write that {@link #explain} is not asked about, since the whole scope explains it. */
    long UNEXPLAINED = Long.MIN_VALUE;

    String name();

    Event event();

    /** Whether the values, one for each variable of the scope, are a solution. */
    boolean isSatisfiedBy(long[] values, long[] parameters);

    /** Removes values that are in no solution, and returns false on a failure. It sets a hint before each of these. */
    boolean prune(State state, int[] variables, long[] parameters);

    void explain(Explanation why, int[] variables, long[] parameters);

    /** A service that registers the filters which the class path declares. */
    interface Source {
        void registerAll();
    }
}
