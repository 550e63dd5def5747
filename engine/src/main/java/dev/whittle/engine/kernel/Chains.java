package dev.whittle.engine.kernel;

import dev.whittle.engine.domain.Relation;
import java.util.Arrays;

/**
 * Links the entries of a {@link Trail} that have the same variable and relation. A bound that crawls makes a long
 * chain, so each entry also has a leap, as in a Fenwick tree: back by the lowest bit of its place in the chain.
 */
final class Chains {
    private static final int RELATIONS = Relation.values().length;

    private final int[] latest;
    private int[] earlier = new int[0];
    private int[] leaps = new int[0];
    private int[] places = new int[0];

    Chains(int variableCount, int capacity) {
        latest = new int[RELATIONS * variableCount];
        Arrays.fill(latest, Trail.ROOT);
        grow(capacity);
    }

    int latest(int variable, Relation relation) {
        return latest[RELATIONS * variable + relation.ordinal()];
    }

    int earlier(int entry) {
        return earlier[entry];
    }

    /** An entry of the chain that is no later than {@link #earlier}, or {@link Trail#ROOT}. */
    int leap(int entry) {
        return leaps[entry];
    }

    void link(int entry, int variable, Relation relation) {
        int before = latest(variable, relation);
        int place = before == Trail.ROOT ? 1 : places[before] + 1;
        int leap = before;
        for (int rest = place; (rest & 1) == 0; rest >>= 1) {
            leap = leaps[leap];
        }
        earlier[entry] = before;
        leaps[entry] = leap;
        places[entry] = place;
        latest[RELATIONS * variable + relation.ordinal()] = entry;
    }

    /** Takes out the last entry of its chain. */
    void unlink(int entry, int variable, Relation relation) {
        latest[RELATIONS * variable + relation.ordinal()] = earlier[entry];
    }

    /** The first entry of a chain that is not before the given one, or {@link Trail#ROOT}. */
    int firstFrom(int variable, Relation relation, int time) {
        int found = Trail.ROOT;
        for (int entry = latest(variable, relation); entry >= time; ) {
            found = entry;
            entry = leaps[entry] >= time ? leaps[entry] : earlier[entry];
        }
        return found;
    }

    void grow(int capacity) {
        earlier = Arrays.copyOf(earlier, capacity);
        leaps = Arrays.copyOf(leaps, capacity);
        places = Arrays.copyOf(places, capacity);
    }
}
