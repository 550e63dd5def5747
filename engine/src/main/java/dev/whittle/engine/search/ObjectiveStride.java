package dev.whittle.engine.search;

import dev.whittle.engine.domain.Values;
import dev.whittle.engine.model.Objective;

/**
 * By how much more than the least a search asks to improve the objective. It doubles while the search succeeds, as in an
 * exponential search, since a wide objective would otherwise be walked down one value at a time.
 */
public final class ObjectiveStride {
    private static final int RETREAT = 8;

    private long length;

    public long length() {
        return length;
    }

    /** Hears of a solution, and whether the search can afford to ask for more. */
    public void noteSolution(boolean wasEasy) {
        length = wasEasy ? Math.min(Values.MAX / 2, 2 * length + 1) : length / 2;
    }

    /** Hears that what was asked for does not exist, or was not found in time. */
    public void retreat() {
        length /= RETREAT;
    }

    /** Keeps it within these limits; the upper one wins. */
    public void clamp(long least, long most) {
        length = Math.min(most, Math.max(least, length));
    }

    /** The value that is so much better than another, up to just beyond the range of values. */
    public static long beyond(Objective objective, long value, long amount) {
        return objective.maximize()
                ? Math.min(Values.MAX + 1, value + amount)
                : Math.max(Values.MIN - 1, value - amount);
    }
}
