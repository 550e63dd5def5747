package dev.whittle.engine.constraint.ordering;

import dev.whittle.engine.domain.Values;
import dev.whittle.engine.kernel.Domains;
import dev.whittle.engine.kernel.Explanation;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.model.Poster;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Numbers the distinct values of a chain from 1. Any other value has level 0. */
final class Levels {
    private final long[] chain;
    private final long[] sorted;
    private final int[] levelOfSorted;
    /** Whether the chain counts up by one and no variable can exceed it, so that bounds tell the levels. */
    private final boolean counting;

    Levels(Poster poster, long[] chain, int[] variables) {
        this.chain = chain;
        sorted = chain.clone();
        Arrays.sort(sorted);
        levelOfSorted = new int[chain.length];
        for (int i = 0; i < chain.length; i++) {
            levelOfSorted[Arrays.binarySearch(sorted, chain[i])] = i + 1;
        }
        counting = chain[0] >= Values.MIN
                && chain[0] <= Values.MAX
                && IntStream.range(0, chain.length).allMatch(i -> chain[i] == chain[0] + i)
                && IntStream.of(variables).allMatch(v -> poster.domain(v).max() <= chain[chain.length - 1]);
    }

    int count() {
        return chain.length;
    }

    long value(int level) {
        return chain[level - 1];
    }

    int of(long value) {
        if (counting) {
            return (int) Math.max(0, value - chain[0] + 1);
        }
        int found = Arrays.binarySearch(sorted, value);
        return found < 0 ? 0 : levelOfSorted[found];
    }

    /** Whether the variable can take the value of a level, which may lie beyond the chain. */
    boolean offers(Domains domains, int variable, int level) {
        return level >= 1 && level <= chain.length && domains.contains(variable, value(level));
    }

    /** The lowest level of the variable, if that is above the floor; else some level at or below the floor. */
    int lowest(State state, int variable, int floor) {
        int lowest = of(state.min(variable));
        long value = counting ? Long.MAX_VALUE : state.next(variable, state.min(variable));
        for (; value != Long.MAX_VALUE && lowest > floor; value = state.next(variable, value)) {
            lowest = Math.min(lowest, of(value));
        }
        return lowest;
    }

    /** Whether the variable is known to have no level above the given one. */
    boolean staysWithin(State state, int variable, int level) {
        return (counting || state.isFixed(variable)) && of(state.max(variable)) <= level;
    }

    /** Removes the values above a level. */
    boolean cap(State state, int variable, int level) {
        if (counting) {
            return level >= chain.length || state.setMax(variable, value(level));
        }
        for (int above = level + 1; above <= chain.length; above++) {
            if (!state.remove(variable, value(above))) {
                return false;
            }
        }
        return true;
    }

    /** Adds that the variable had no value below a level, and none outside the chain. */
    void explainAtLeast(Explanation why, int variable, int level) {
        if (counting) {
            why.atLeast(variable, value(level));
        } else {
            why.domain(variable);
        }
    }
}
