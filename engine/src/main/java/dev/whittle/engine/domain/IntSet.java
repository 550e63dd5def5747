package dev.whittle.engine.domain;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** An immutable set of values within {@link Values#MIN}..{@link Values#MAX}, held as ascending ranges. */
public final class IntSet {
    public static final IntSet EMPTY = new IntSet(new long[0]);
    public static final IntSet BOOLEAN = new IntSet(new long[] {0, 1});
    public static final IntSet ALL = new IntSet(new long[] {Values.MIN, Values.MAX});

    /** First and last value of each range. Ranges neither overlap nor touch. */
    private final long[] ends;

    private IntSet(long[] ends) {
        this.ends = ends;
    }

    /** The values from {@code min} to {@code max} that a variable can take. */
    public static IntSet range(long min, long max) {
        if (min == 0 && max == 1) {
            return BOOLEAN;
        }
        long first = Math.max(min, Values.MIN);
        long last = Math.min(max, Values.MAX);
        return first > last ? EMPTY : new IntSet(new long[] {first, last});
    }

    /** Those of the values, in any order and with any repeats, that a variable can take. */
    public static IntSet of(long... values) {
        long[] sorted = values.clone();
        Arrays.sort(sorted);
        Builder builder = new Builder();
        for (long value : sorted) {
            builder.add(value, value);
        }
        return builder.build();
    }

    public boolean isEmpty() {
        return ends.length == 0;
    }

    public boolean isSingleton() {
        return ends.length == 2 && ends[0] == ends[1];
    }

    public boolean isRange() {
        return ends.length == 2;
    }

    public long min() {
        return ends[0];
    }

    public long max() {
        return ends[ends.length - 1];
    }

    public int rangeCount() {
        return ends.length / 2;
    }

    public long rangeMin(int range) {
        return ends[2 * range];
    }

    public long rangeMax(int range) {
        return ends[2 * range + 1];
    }

    public long size() {
        return countWithin(Values.MIN, Values.MAX);
    }

    /** How many members lie in {@code min..max}. */
    public long countWithin(long min, long max) {
        long count = 0;
        for (int range = firstRangeReaching(min); range < rangeCount() && rangeMin(range) <= max; range++) {
            count += Math.max(0, Math.min(rangeMax(range), max) - Math.max(rangeMin(range), min) + 1);
        }
        return count;
    }

    public boolean contains(long value) {
        return containsAll(value, value);
    }

    /** Whether every value of the non-empty range {@code min..max} is a member. */
    public boolean containsAll(long min, long max) {
        int range = firstRangeReaching(min);
        return range < rangeCount() && rangeMin(range) <= min && max <= rangeMax(range);
    }

    /** The least member at or above the value, or {@code Long.MAX_VALUE}. */
    public long ceiling(long value) {
        int range = firstRangeReaching(value);
        return range == rangeCount() ? Long.MAX_VALUE : Math.max(value, rangeMin(range));
    }

    /** The greatest member at or below the value, or {@code Long.MIN_VALUE}. */
    public long floor(long value) {
        int range = firstRangeReaching(value);
        if (range < rangeCount() && rangeMin(range) <= value) {
            return value;
        }
        return range == 0 ? Long.MIN_VALUE : rangeMax(range - 1);
    }

    /** The index of the first range that ends at or above the value, or {@link #rangeCount()}. */
    public int firstRangeReaching(long value) {
        int low = 0;
        int high = rangeCount();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (rangeMax(middle) < value) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    public IntSet intersect(IntSet other) {
        if (isEmpty() || other.containsAll(min(), max())) {
            return this;
        }
        Builder common = new Builder();
        int mine = 0;
        int theirs = 0;
        while (mine < rangeCount() && theirs < other.rangeCount()) {
            long first = Math.max(rangeMin(mine), other.rangeMin(theirs));
            long last = Math.min(rangeMax(mine), other.rangeMax(theirs));
            common.add(first, last);
            if (rangeMax(mine) < other.rangeMax(theirs)) {
                mine++;
            } else {
                theirs++;
            }
        }
        return common.build();
    }

    public IntSet complement() {
        Builder gaps = new Builder();
        long from = Values.MIN;
        for (int range = 0; range < rangeCount(); range++) {
            gaps.add(from, rangeMin(range) - 1);
            from = rangeMax(range) + 1;
        }
        return gaps.add(from, Values.MAX).build();
    }

    public IntSet minus(IntSet other) {
        return intersect(other.complement());
    }

    public IntSet union(IntSet other) {
        return complement().minus(other).complement();
    }

    /** Every member, ascending. For sets that are known to be small. */
    public long[] toArray() {
        long[] values = new long[Math.toIntExact(size())];
        int count = 0;
        for (int range = 0; range < rangeCount(); range++) {
            for (long value = rangeMin(range); value <= rangeMax(range); value++) {
                values[count++] = value;
            }
        }
        return values;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof IntSet set && Arrays.equals(ends, set.ends);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(ends);
    }

    @Override
    public String toString() {
        StringBuilder text = new StringBuilder("{");
        for (int range = 0; range < rangeCount(); range++) {
            text.append(range == 0 ? "" : ",").append(rangeMin(range));
            if (rangeMax(range) > rangeMin(range)) {
                text.append("..").append(rangeMax(range));
            }
        }
        return text.append('}').toString();
    }

    /** Collects ranges in ascending order of their first values. They may be empty, touch or overlap. */
    public static final class Builder {
        private long[] ends = new long[2];
        private int length;

        public Builder add(long min, long max) {
            long first = Math.max(min, Values.MIN);
            long last = Math.min(max, Values.MAX);
            if (first > last) {
                return this;
            }
            if (length > 0 && first < ends[length - 2]) {
                throw new IllegalArgumentException("ranges must ascend: " + first + " follows " + ends[length - 2]);
            }
            if (length > 0 && first <= ends[length - 1] + 1) {
                ends[length - 1] = Math.max(ends[length - 1], last);
                return this;
            }
            if (length == ends.length) {
                ends = Arrays.copyOf(ends, 2 * length);
            }
            ends[length++] = first;
            ends[length++] = last;
            return this;
        }

        public IntSet build() {
            return length == 0 ? EMPTY : new IntSet(Arrays.copyOf(ends, length));
        }
    }
}
