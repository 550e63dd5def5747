package dev.whittle.api;

import dev.whittle.engine.work.Elimination.Mode;

/**
 * An immutable rule for when a search removes the variables and propagators that can no longer matter. It changes the
 * speed of a search, and never its solutions. See {@link Solver#elimination}.
 */
public final class Elimination {
    /** As often as it pays. */
    public static final Elimination ADAPTIVE = new Elimination(Mode.ADAPTIVE, 1);

    /** Never. */
    public static final Elimination OFF = new Elimination(Mode.OFF, 1);

    final dev.whittle.engine.work.Elimination schedule;

    private Elimination(Mode mode, int interval) {
        schedule = new dev.whittle.engine.work.Elimination(mode, interval);
    }

    /** Returns the rule that eliminates at every {@code interval}th copy of a state. */
    public static Elimination atCopies(int interval) {
        return new Elimination(Mode.COPY, interval);
    }

    /** Returns the rule that eliminates at every {@code interval}th fixpoint of propagation. */
    public static Elimination atFixpoints(int interval) {
        return new Elimination(Mode.FIXPOINT, interval);
    }

    /** Returns the rule as {@code whittle solve --eliminate} takes it. */
    @Override
    public String toString() {
        return schedule.toString();
    }
}
