package dev.whittle.engine.presolve;

import dev.whittle.engine.domain.IntSet;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A sequence of numbers as the key of a hash table. It is built up first, and must not change once it is a key. */
final class Signature {
    private long[] numbers = new long[6];
    private int size;
    private int hash;

    Signature add(long number) {
        if (size == numbers.length) {
            numbers = Arrays.copyOf(numbers, 2 * size);
        }
        numbers[size++] = number;
        hash = (hash + Long.hashCode(number) + 1) * 0x9E3779B1;
        return this;
    }

    Signature add(int[] items) {
        add(items.length);
        for (int item : items) {
            add(item);
        }
        return this;
    }

    Signature add(long[] items) {
        add(items.length);
        for (long item : items) {
            add(item);
        }
        return this;
    }

    Signature add(IntSet set) {
        add(set.rangeCount());
        for (int range = 0; range < set.rangeCount(); range++) {
            add(set.rangeMin(range)).add(set.rangeMax(range));
        }
        return this;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Signature that && Arrays.equals(numbers, 0, size, that.numbers, 0, that.size);
    }

    @Override
    public int hashCode() {
        return hash;
    }
}
