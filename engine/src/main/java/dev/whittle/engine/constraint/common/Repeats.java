package dev.whittle.engine.constraint.common;

import dev.whittle.engine.model.Poster;
import java.util.Arrays;

/** Finds variables that occur twice in a scope. A constraint is not independent of one just because a place of it is. */
public final class Repeats {
    private Repeats() {}

    /** Whether a variable of the network that is not a constant occurs more than once in the arrays. */
    public static boolean exist(Poster poster, int[] some, int... others) {
        int[] all = Arrays.copyOf(some, some.length + others.length);
        System.arraycopy(others, 0, all, some.length, others.length);
        Arrays.sort(all);
        for (int i = 1; i < all.length; i++) {
            if (all[i] == all[i - 1] && !poster.domain(all[i]).isSingleton()) {
                return true;
            }
        }
        return false;
    }
}
