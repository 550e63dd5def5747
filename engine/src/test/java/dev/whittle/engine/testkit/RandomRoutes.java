package dev.whittle.engine.testkit;

import dev.whittle.engine.constraint.linear.Linear;
import dev.whittle.engine.constraint.linear.ReifiedLinear;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.model.Consistency;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Reification;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Loads that rise along the arcs taken. A few samples are no routes, since a node may have several arcs in or out. */
record RandomRoutes(Draw draw, Consumer<Constraint> add) {
    /** Adds each constraint right after its last variable, and returns the arcs. */
    int[] write() {
        int size = 4;
        long[] demands = draw.numbers(size, 2, 3);
        int[] loads = IntStream.range(0, size)
                .map(node -> variable(demands[node], draw.between(5, 6)))
                .toArray();
        int forks = draw.between(0, 7);
        long taken = draw.between(0, 1);
        int[][] arcs = new int[size][size];
        for (int tail = 0; tail < size; tail++) {
            for (int head = 0; head < size; head++) {
                arcs[tail][head] = tail == head ? variable(1 - taken, 1 - taken) : variable(0, 1);
                long rise = demands[head] + (draw.chance(20) ? 1 : 0);
                addStep(loads[tail], loads[head], rise, arcs[tail][head], taken);
            }
            if (forks != 0) {
                addAtMostOne(arcs[tail], taken);
            }
        }
        for (int head = 0; head < size && forks != 1; head++) {
            int column = head;
            addAtMostOne(Stream.of(arcs).mapToInt(row -> row[column]).toArray(), taken);
        }
        return Stream.of(arcs).flatMapToInt(IntStream::of).toArray();
    }

    /** An implication if an arc is taken at 1, and a big-M row if at 0. */
    private void addStep(int tail, int head, long rise, int arc, long taken) {
        add.accept(
                taken == 1
                        ? ReifiedLinear.compare(tail, Relation.AT_MOST, head, -rise, arc, Reification.IMPLIES)
                        : new Linear(
                                new long[] {1, -1, -20},
                                new int[] {tail, head, arc},
                                Relation.AT_MOST,
                                -rise,
                                Consistency.DEFAULT));
    }

    private void addAtMostOne(int[] binaries, long value) {
        long[] ones = draw.numbers(binaries.length, 1, 1);
        Relation relation = value == 1 ? Relation.AT_MOST : Relation.AT_LEAST;
        add.accept(new Linear(ones, binaries, relation, value == 1 ? 1 : binaries.length - 1, Consistency.DEFAULT));
    }

    private int variable(long min, long max) {
        return draw.exactly(IntSet.range(min, max));
    }
}
