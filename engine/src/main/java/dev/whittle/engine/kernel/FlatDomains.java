package dev.whittle.engine.kernel;

import dev.whittle.engine.domain.IntSet;

/** The arrays of a {@link State}, and every way of reading its domains from them. */
public abstract sealed class FlatDomains implements Domains permits State {
    // A Boolean's byte holds its minimum in bit 0 and its maximum in bit 1.
    static final byte FALSE = 0;
    static final byte UNFIXED = 2;
    static final byte TRUE = 3;

    final long[] words;
    final byte[] booleans;
    final Holes holes;
    final int integerCount;

    /** The effort spent on this object. Looking at single values counts too, as it can far outweigh the rest. */
    long work;

    FlatDomains(Network network) {
        integerCount = network.integerCount;
        words = network.firstWords.clone();
        booleans = network.firstBooleans.clone();
        holes = new Holes(network, words);
    }

    @Override
    public final long min(int variable) {
        return variable < integerCount ? words[2 * variable] : booleans[variable] & 1;
    }

    @Override
    public final long max(int variable) {
        return variable < integerCount ? words[2 * variable + 1] : booleans[variable] >> 1;
    }

    @Override
    public final long bound(int variable, int side) {
        return variable < integerCount ? words[2 * variable + side] : booleans[variable] >> side & 1;
    }

    @Override
    public final boolean isFixed(int variable) {
        return variable < integerCount ? words[2 * variable] == words[2 * variable + 1] : booleans[variable] != UNFIXED;
    }

    @Override
    public final boolean contains(int variable, long value) {
        return value >= min(variable)
                && value <= max(variable)
                && (variable >= integerCount || !holes.isHole(variable, value));
    }

    @Override
    public final boolean isTrue(int literal) {
        return booleans[Literal.variable(literal)] == TRUE * Literal.value(literal);
    }

    @Override
    public final boolean isFalse(int literal) {
        return booleans[Literal.variable(literal)] == TRUE * Literal.value(Literal.not(literal));
    }

    /** The number of values; it takes a word operation for each 64 of the domain's width. */
    public final long size(int variable) {
        return variable < integerCount
                ? holes.count(variable, words[2 * variable], words[2 * variable + 1])
                : max(variable) - min(variable) + 1;
    }

    /** The least value of the domain above the given one, or {@code Long.MAX_VALUE}. */
    public final long next(int variable, long value) {
        if (value >= max(variable)) {
            return Long.MAX_VALUE;
        }
        return value < min(variable) ? min(variable) : variable < integerCount ? holes.ceiling(variable, value + 1) : 1;
    }

    /** The greatest value of the domain below the given one, or {@code Long.MIN_VALUE}. */
    public final long previous(int variable, long value) {
        if (value <= min(variable)) {
            return Long.MIN_VALUE;
        }
        return value > max(variable) ? max(variable) : variable < integerCount ? holes.floor(variable, value - 1) : 0;
    }

    /** The end of the unbroken run of values that starts at a value of the domain. */
    public final long rangeEnd(int variable, long value) {
        return variable < integerCount ? holes.rangeEnd(variable, value, max(variable)) : max(variable);
    }

    /** Whether the domain has no hole. */
    public final boolean isRange(int variable) {
        return rangeEnd(variable, min(variable)) == max(variable);
    }

    /** Whether the domain holds every value of the non-empty range {@code from..to}. */
    public final boolean containsAll(int variable, long from, long to) {
        return to <= max(variable) && contains(variable, from) && rangeEnd(variable, from) >= to;
    }

    /** Bit {@code i} says whether the domain holds {@code first + i}. */
    public final long bits(int variable, long first) {
        long max = max(variable);
        long from = Math.max(first, min(variable));
        if (first > max || from - Long.SIZE >= first) {
            return 0;
        }
        work++;
        long to = Math.min(first + Long.SIZE - 1, max);
        long present = variable < integerCount ? holes.window(variable, from, to) : -1L >>> ~(int) (to - from);
        return present << (from - first);
    }

    /** The domain as a set. This allocates, so it is not for the search loop. */
    public final IntSet domain(int variable) {
        IntSet.Builder domain = new IntSet.Builder();
        for (long from = min(variable); from != Long.MAX_VALUE; ) {
            long to = rangeEnd(variable, from);
            domain.add(from, to);
            from = next(variable, to);
        }
        return domain.build();
    }
}
