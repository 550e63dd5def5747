package dev.whittle.engine.constraint.element;

import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.domain.Values;
import dev.whittle.engine.kernel.Domains;
import dev.whittle.engine.kernel.Explanation;
import dev.whittle.engine.kernel.Inequalities;

/** The indices of an array that starts anywhere. */
public final class Indices {
    private Indices() {}

    /** Rejects a first index that no variable could take. */
    public static void requireValid(long firstIndex) {
        if (firstIndex < Values.MIN || firstIndex > Values.MAX) {
            throw new IllegalArgumentException("the first index " + firstIndex + " lies outside ±" + Values.MAX);
        }
    }

    public static IntSet of(long firstIndex, int length) {
        return IntSet.range(firstIndex, firstIndex + length - 1);
    }

    /** Whether the position, counted from zero, lies in an array of this length. */
    static boolean isWithin(long position, int length) {
        return position >= 0 && position < length;
    }

    /** Names as conditions that an index has lost those of its first values that it has. */
    public static void listGiven(Domains domains, Inequalities listed, int index, IntSet first) {
        if (domains.isFixed(index)) {
            listed.given(index, Relation.EQUAL, domains.min(index));
            return;
        }
        for (long place : first.toArray()) {
            if (!domains.contains(index, place)) {
                listed.given(index, Relation.NOT_EQUAL, place);
            }
        }
    }

    /** Adds that the index lay strictly between two values, either of which may be beyond its domain at the root. */
    public static void explainBetween(Explanation why, int index, long below, long above) {
        if (below >= why.rootMin(index)) {
            why.atLeast(index, below + 1);
        }
        if (above <= why.rootMax(index)) {
            why.atMost(index, above - 1);
        }
    }
}
