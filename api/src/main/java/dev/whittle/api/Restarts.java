package dev.whittle.api;

import dev.whittle.engine.model.Restarts.Kind;

/** An immutable rule for how many failures each run of a search may meet. See {@link Model#restarts}. */
public final class Restarts {
    /** The search never starts again. */
    public static final Restarts NONE = new Restarts(Kind.NONE, 1, 1);

    final dev.whittle.engine.model.Restarts sequence;

    private Restarts(Kind kind, long failures, double growth) {
        this(new dev.whittle.engine.model.Restarts(kind, Checks.positive("restarts", failures), growth));
    }

    Restarts(dev.whittle.engine.model.Restarts sequence) {
        this.sequence = sequence;
    }

    /** Returns the rule that allows each run this many failures. */
    public static Restarts constant(long failures) {
        return new Restarts(Kind.CONSTANT, failures, 1);
    }

    /** Returns the rule that allows 1, 2, 3, … times this many failures. */
    public static Restarts linear(long failures) {
        return new Restarts(Kind.LINEAR, failures, 1);
    }

    /** Returns the rule that allows 1, 1, 2, 1, 1, 2, 4, … times this many failures. */
    public static Restarts luby(long failures) {
        return new Restarts(Kind.LUBY, failures, 1);
    }

    /** Returns the rule that allows this many failures at first, and then {@code growth} times as many as before. */
    public static Restarts geometric(long failures, double growth) {
        if (!(growth >= 1)) {
            throw new IllegalArgumentException("restarts: the growth must be at least 1, not " + growth);
        }
        return new Restarts(Kind.GEOMETRIC, failures, growth);
    }
}
