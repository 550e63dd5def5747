package dev.whittle.engine.constraint.values;

import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.LongList;
import dev.whittle.engine.domain.Values;
import dev.whittle.engine.kernel.Explanation;
import dev.whittle.engine.kernel.State;
import java.util.Arrays;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Numbers a set of values so that domains can be read and pruned a word at a time. Each word is a window of 64
 * consecutive values, and the gaps between windows cost nothing. A value's position is the number of its bit.
 */
public final class ValueWindows {
    /** The most words that the domains of one constraint may fill, if each run is to read them all. */
    private static final int MOST_WORDS = 1 << 17;

    private static final int MOST_WINDOWS = 1 << 8;

    private final long[] firsts;

    private ValueWindows(long[] firsts) {
        this.firsts = firsts;
    }

    /** For a set that is known to be small. */
    public static ValueWindows covering(IntSet values) {
        return new ValueWindows(firsts(values, Integer.MAX_VALUE));
    }

    /** ValueWindows over all values of the variables, or null if those are too many or too far apart. */
    public static @Nullable ValueWindows over(int[] variables, IntFunction<IntSet> domains) {
        int most = Math.max(1, Math.min(MOST_WINDOWS, MOST_WORDS / Math.max(1, variables.length)));
        long[] firsts = firsts(union(variables, domains), most + 1);
        return firsts.length > most ? null : new ValueWindows(firsts);
    }

    /** The values that any of the variables can take. */
    public static IntSet union(int[] variables, IntFunction<IntSet> domains) {
        TreeMap<Long, Long> ranges = new TreeMap<>();
        IntSet previous = IntSet.EMPTY;
        for (int variable : variables) {
            IntSet domain = domains.apply(variable);
            for (int range = domain.equals(previous) ? 0 : domain.rangeCount(); --range >= 0; ) {
                ranges.merge(domain.rangeMin(range), domain.rangeMax(range), Math::max);
            }
            previous = domain;
        }
        IntSet.Builder union = new IntSet.Builder();
        ranges.forEach(union::add);
        return union.build();
    }

    public int count() {
        return firsts.length;
    }

    /** How many positions there are. */
    public int width() {
        return firsts.length * Long.SIZE;
    }

    /** The position of a value that some window holds. */
    public int position(long value) {
        int found = firsts.length == 1 ? 0 : Arrays.binarySearch(firsts, value);
        int window = found >= 0 ? found : ~found - 1;
        return window << 6 | (int) (value - firsts[window]);
    }

    public long value(int position) {
        return firsts[position >> 6] + (position & 63);
    }

    /** The positions of those of the values that the windows hold. */
    public long[] mask(IntSet values) {
        long[] mask = new long[count()];
        for (int position = 0; position < width(); position++) {
            if (values.contains(value(position))) {
                Words.set(mask, position);
            }
        }
        return mask;
    }

    /** One word of the positions of a variable's values. */
    public long bits(State state, int variable, int window) {
        return state.bits(variable, firsts[window]);
    }

    public void read(State state, int variable, long[] positions) {
        for (int window = 0; window < firsts.length; window++) {
            positions[window] = state.bits(variable, firsts[window]);
        }
    }

    /** Reads a domain as it was, value by value. The windows must hold all its values. */
    public void recall(Explanation why, int variable, long[] positions) {
        Arrays.fill(positions, 0);
        for (int position = position(why.min(variable)), last = position(why.max(variable));
                position <= last;
                position++) {
            if (why.contains(variable, value(position))) {
                Words.set(positions, position);
            }
        }
    }

    /** Adds the weakest atoms that confined a variable to the positions. The windows must hold all its first values. */
    public void explainWithin(Explanation why, int variable, long[] positions) {
        int first = position(why.min(variable));
        int last = position(why.max(variable));
        for (int position = first + 1; position < last; position++) {
            if (!Words.get(positions, position)) {
                why.notEqual(variable, value(position));
            }
        }
        while (first > 0 && Words.get(positions, first - 1)) {
            first--;
        }
        while (last + 1 < width() && Words.get(positions, last + 1)) {
            last++;
        }
        if (first == last) {
            why.equal(variable, value(first));
        } else {
            why.atLeast(variable, value(first));
            why.atMost(variable, value(last));
        }
    }

    /** Removes the values at the positions, and says whether any value is left. */
    public boolean remove(State state, int variable, long[] positions) {
        for (int window = 0; window < firsts.length; window++) {
            if (positions[window] != 0 && !state.removeBits(variable, firsts[window], positions[window])) {
                return false;
            }
        }
        return true;
    }

    /** Removes the windows' values at all other positions, and says whether any value is left. */
    public boolean retain(State state, int variable, long[] positions) {
        for (int window = 0; window < firsts.length; window++) {
            if (!state.removeBits(variable, firsts[window], ~positions[window])) {
                return false;
            }
        }
        return true;
    }

    private static long[] firsts(IntSet values, int most) {
        LongList firsts = new LongList();
        long first = values.ceiling(Values.MIN);
        for (; first != Long.MAX_VALUE && firsts.size() < most; first = values.ceiling(first + Long.SIZE)) {
            firsts.add(first);
        }
        return firsts.toArray();
    }
}
