package dev.whittle.engine.search;

import dev.whittle.engine.work.Counter;
import java.util.EnumMap;
import java.util.Map;

/** The counts of one portfolio member, as they grow. */
public final class Counters {
    private final long[] counts = new long[Counter.values().length];

    public void add(Counter counter, long amount) {
        counts[counter.ordinal()] += amount;
    }

    public void increment(Counter counter) {
        counts[counter.ordinal()]++;
    }

    public void noteDepth(int depth) {
        counts[Counter.PEAK_DEPTH.ordinal()] = Math.max(depth, get(Counter.PEAK_DEPTH));
    }

    public long get(Counter counter) {
        return counts[counter.ordinal()];
    }

    public Map<Counter, Long> toMap() {
        Map<Counter, Long> map = new EnumMap<>(Counter.class);
        for (Counter counter : Counter.values()) {
            map.put(counter, get(counter));
        }
        return map;
    }
}
