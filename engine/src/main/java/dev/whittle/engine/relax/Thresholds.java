package dev.whittle.engine.relax;

import dev.whittle.engine.domain.IntSet;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * The truth values that say whether a variable reaches some value (an order encoding). Together they give a staircase
 * under the variable and one over it, which is their convex hull and much tighter than a big-M row for each.
 */
final class Thresholds {
    private final ColumnMap map;
    private final Map<Integer, NavigableMap<Long, Affine>> byVariable = new TreeMap<>();

    Thresholds(ColumnMap map) {
        this.map = map;
    }

    /** Notes that a truth value is 1 just when the variable is at least a value of its domain, other than the least. */
    void add(int variable, long value, Affine reached, RowWriter writer) {
        Affine known =
                byVariable.computeIfAbsent(variable, unused -> new TreeMap<>()).putIfAbsent(value, reached);
        if (known != null) {
            writer.equal(known, reached);
        }
    }

    void write(RowWriter writer) {
        byVariable.forEach((variable, steps) -> writer.attempt(() -> write(variable, steps, writer)));
    }

    private void write(int variable, NavigableMap<Long, Affine> steps, RowWriter writer) {
        IntSet domain = map.domain(variable);
        Affine least = Affine.of(domain.min());
        Affine most = Affine.of(domain.floor(steps.firstKey() - 1));
        long previous = domain.min();
        for (Map.Entry<Long, Affine> step : steps.entrySet()) {
            Map.Entry<Long, Affine> next = steps.higherEntry(step.getKey());
            long top = next == null ? domain.max() : domain.floor(next.getKey() - 1);
            least.plus(step.getKey() - previous, step.getValue());
            most.plus(top - domain.floor(step.getKey() - 1), step.getValue());
            if (next != null) {
                writer.atMost(next.getValue(), step.getValue());
            }
            previous = step.getKey();
        }
        writer.atMost(least, map.valueOf(variable));
        writer.atMost(map.valueOf(variable), most);
    }
}
