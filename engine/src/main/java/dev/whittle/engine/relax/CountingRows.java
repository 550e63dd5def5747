package dev.whittle.engine.relax;

import dev.whittle.engine.constraint.counting.Among;
import dev.whittle.engine.constraint.counting.BoundedCardinality;
import dev.whittle.engine.constraint.counting.Count;
import dev.whittle.engine.constraint.counting.GlobalCardinality;
import dev.whittle.engine.constraint.counting.NValue;
import dev.whittle.engine.constraint.distinct.Inverse;
import dev.whittle.engine.constraint.packing.BinPacking;
import dev.whittle.engine.domain.IntSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The rows of constraints that count how often values are taken, as sums of indicators. */
final class CountingRows {
    /** The variables of those all-different constraints that got no indicators. */
    final List<List<Affine>> distinct = new ArrayList<>();

    final List<Relaxation.Tour> tours = new ArrayList<>();

    private final ColumnMap map;
    private final RowWriter writer;

    CountingRows(ColumnMap map, RowWriter writer) {
        this.map = map;
        this.writer = writer;
    }

    /** Where values are plenty, indicators that nothing else uses would say little more than cuts on sums do. */
    void writeDistinct(int[] variables, IntSet excepted) {
        long encoded = IntStream.of(variables)
                .filter(variable -> !map.isFixed(variable) && map.isEncoded(variable))
                .count();
        if (!hasRoomForIndicators(variables) || (encoded < 2 && !(writer.isFull() && isCrowded(variables)))) {
            if (excepted.isEmpty()) {
                distinct.add(IntStream.of(variables).mapToObj(map::valueOf).toList());
            }
            return;
        }
        Map<Long, Affine> counts = counts(variables);
        boolean permutation = excepted.isEmpty() && counts.size() == variables.length;
        counts.forEach((value, count) -> {
            if (permutation) {
                writer.zero(count.not());
            } else if (!excepted.contains(value)) {
                writer.atMostZero(count.plus(-1));
            }
        });
    }

    void write(Inverse inverse) {
        if (!hasRoomForIndicators(inverse.forward()) || !hasRoomForIndicators(inverse.backward())) {
            return;
        }
        for (int i = 0; i < inverse.forward().length; i++) {
            for (int j = 0; j < inverse.backward().length; j++) {
                writer.equal(
                        map.takes(inverse.forward()[i], inverse.backwardOffset() + j),
                        map.takes(inverse.backward()[j], inverse.forwardOffset() + i));
            }
        }
    }

    /** The assignment relaxation of a circuit or subcircuit. Cuts forbid its subtours. */
    void writeTour(int[] successors, long firstNode) {
        if (!hasRoomForIndicators(successors)) {
            return;
        }
        List<Relaxation.Arc> arcs = new ArrayList<>();
        IntSet nodes = IntSet.range(firstNode, firstNode + successors.length - 1);
        for (int tail = 0; tail < successors.length; tail++) {
            for (long head : map.domain(successors[tail]).intersect(nodes).toArray()) {
                arcs.add(new Relaxation.Arc(tail, (int) (head - firstNode), map.takes(successors[tail], head)));
            }
        }
        tours.add(new Relaxation.Tour(successors.length, arcs));
        writeDistinct(successors, IntSet.EMPTY);
    }

    void write(Count count) {
        if (map.isFixed(count.value()) && writer.hasRoomFor(count.variables().length)) {
            Affine excess = occurrences(count.variables(), map.min(count.value()))
                    .minus(map.valueOf(count.limit()).plus(count.offset()));
            switch (count.relation()) {
                case EQUAL -> writer.define(map.valueOf(count.limit()), excess);
                case AT_MOST -> writer.atMostZero(excess);
                case AT_LEAST -> writer.atMostZero(excess.times(-1));
                case NOT_EQUAL -> {}
            }
        }
    }

    void write(Among among) {
        if (hasRoomForIndicators(among.variables())) {
            Affine excess = map.valueOf(among.count()).times(-1);
            for (int variable : among.variables()) {
                for (long value : map.domain(variable).intersect(among.values()).toArray()) {
                    excess.plus(map.takes(variable, value));
                }
            }
            writer.define(map.valueOf(among.count()), excess);
        }
    }

    void write(GlobalCardinality cardinality) {
        long[] cover = cardinality.cover();
        if (writer.hasRoomFor(2.0 * cover.length * cardinality.variables().length)) {
            for (int i = 0; i < cover.length; i++) {
                Affine count = map.valueOf(cardinality.counts()[i]);
                writer.define(
                        count, occurrences(cardinality.variables(), cover[i]).minus(count));
            }
        }
    }

    void write(BoundedCardinality cardinality) {
        long[] cover = cardinality.cover();
        if (writer.hasRoomFor(3.0 * cover.length * cardinality.variables().length)) {
            for (int i = 0; i < cover.length; i++) {
                Affine count = occurrences(cardinality.variables(), cover[i]);
                writer.atMost(Affine.of(cardinality.least()[i]), count);
                writer.atMost(count, Affine.of(cardinality.most()[i]));
            }
        }
    }

    /** An auxiliary for each value says whether it is used. */
    void write(NValue values) {
        if (!hasRoomForIndicators(values.variables())) {
            return;
        }
        Affine excess = map.valueOf(values.count()).times(-1);
        counts(values.variables()).forEach((value, count) -> {
            Affine used = writer.newAuxiliary(0, 1);
            excess.plus(used);
            writer.atMost(used, count);
            IntStream.of(values.variables()).forEach(variable -> writer.atMost(map.takes(variable, value), used));
        });
        writer.define(map.valueOf(values.count()), excess);
    }

    void write(BinPacking packing) {
        if (!writer.hasRoomFor(2.0 * packing.bins().length * packing.loads().length)) {
            return;
        }
        for (int bin = 0; bin < packing.loads().length; bin++) {
            Affine load = map.valueOf(packing.loads()[bin]);
            Affine excess = load.times(-1);
            for (int item = 0; item < packing.bins().length; item++) {
                excess.plus(packing.weights()[item], map.takes(packing.bins()[item], packing.firstBin() + bin));
            }
            writer.define(load, excess);
        }
    }

    /** Whether there are hardly more values than variables. */
    private boolean isCrowded(int[] variables) {
        long least = IntStream.of(variables).mapToLong(map::min).min().orElse(0);
        long most = IntStream.of(variables).mapToLong(map::max).max().orElse(0);
        return most - least < variables.length + variables.length / 4;
    }

    private boolean hasRoomForIndicators(int[] variables) {
        return writer.hasRoomFor(4
                * IntStream.of(variables).mapToDouble(v -> (double) map.size(v)).sum());
    }

    private Affine occurrences(int[] variables, long value) {
        Affine count = new Affine();
        IntStream.of(variables).forEach(variable -> count.plus(map.takes(variable, value)));
        return count;
    }

    private Map<Long, Affine> counts(int[] variables) {
        Map<Long, Affine> counts = new TreeMap<>();
        for (int variable : variables) {
            for (long value : map.domain(variable).toArray()) {
                counts.computeIfAbsent(value, unused -> new Affine()).plus(map.takes(variable, value));
            }
        }
        return counts;
    }
}
