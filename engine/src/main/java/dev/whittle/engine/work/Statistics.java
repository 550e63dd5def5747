package dev.whittle.engine.work;

import java.util.EnumMap;
import java.util.Map;
import java.util.TreeMap;

/** Immutable counts, by the name of the portfolio member that they belong to. */
public record Statistics(Map<String, Map<Counter, Long>> members) {
    public static final Statistics NONE = new Statistics(Map.of());

    public long total(Counter counter) {
        long total = 0;
        for (Map<Counter, Long> counts : members.values()) {
            total = counter.combine(total, counts.getOrDefault(counter, 0L));
        }
        return total;
    }

    public long of(String member, Counter counter) {
        return members.getOrDefault(member, Map.of()).getOrDefault(counter, 0L);
    }

    public Statistics plus(Statistics other) {
        Map<String, Map<Counter, Long>> sums = new TreeMap<>(members);
        for (String member : other.members.keySet()) {
            Map<Counter, Long> counts = new EnumMap<>(Counter.class);
            for (Counter counter : Counter.values()) {
                counts.put(counter, counter.combine(of(member, counter), other.of(member, counter)));
            }
            sums.put(member, counts);
        }
        return new Statistics(sums);
    }
}
