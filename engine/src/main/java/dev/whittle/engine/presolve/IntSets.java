package dev.whittle.engine.presolve;

import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Values;

/** Sets of values under affine maps, and as the right-hand sides of rows. */
final class IntSets {
    private IntSets() {}

    static IntSet atMost(long value) {
        return IntSet.range(Values.MIN, value);
    }

    static IntSet atLeast(long value) {
        return IntSet.range(value, Values.MAX);
    }

    /** The values {@code x} for which {@code factor * x + offset} is in the set. The factor is not 0. */
    static IntSet preimage(IntSet set, long factor, long offset) {
        if (factor == 1 && offset == 0) {
            return set;
        }
        IntSet.Builder preimage = new IntSet.Builder();
        long step = Math.absExact(factor);
        for (int i = 0; i < set.rangeCount(); i++) {
            int range = factor > 0 ? i : set.rangeCount() - 1 - i;
            long low = Math.subtractExact(set.rangeMin(range), offset);
            long high = Math.subtractExact(set.rangeMax(range), offset);
            preimage.add(
                    Values.ceilDiv(factor > 0 ? low : Math.negateExact(high), step),
                    Math.floorDiv(factor > 0 ? high : Math.negateExact(low), step));
        }
        return preimage.build();
    }

    /** The set that agrees with this one on {@code min..max}, and goes on beyond each end as it is at that end. */
    static IntSet extendedBeyond(IntSet set, long min, long max) {
        IntSet inside = set.intersect(IntSet.range(min, max));
        IntSet.Builder extended = new IntSet.Builder();
        for (int range = 0; range < inside.rangeCount(); range++) {
            extended.add(
                    inside.rangeMin(range) == min ? Values.MIN : inside.rangeMin(range),
                    inside.rangeMax(range) == max ? Values.MAX : inside.rangeMax(range));
        }
        return extended.build();
    }

    /** The greatest absolute value. */
    static long extent(IntSet set) {
        return Math.max(-set.min(), set.max());
    }

    /** The greatest value, or else the least. */
    static long end(IntSet set, boolean upper) {
        return upper ? set.max() : set.min();
    }
}
