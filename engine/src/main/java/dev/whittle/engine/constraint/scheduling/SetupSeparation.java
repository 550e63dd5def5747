package dev.whittle.engine.constraint.scheduling;

import dev.whittle.engine.constraint.linear.ReifiedLinear;
import dev.whittle.engine.constraint.logic.Clause;
import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.domain.Values;
import dev.whittle.engine.model.Consistency;
import dev.whittle.engine.model.Reification;
import dev.whittle.engine.model.Rewriter;
import dev.whittle.engine.model.Rewritten;
import java.util.stream.IntStream;

/**
 * Rewrites a {@link SetupDisjunctive} whose present tasks have a duration. The rules of a unary resource see each task
 * with its shortest set-up. Pairs are kept apart by {@link SetupPairs}, or in a learning search by Booleans for their
 * order, as {@link TaskPairs} does without set-ups.
 */
final class SetupSeparation {
    /** A pair takes eight constraints, and a shop has many machines. Beyond this, compiling delays the first solution. */
    private static final int MOST_PAIRS = 300;

    private static final long[] PRECEDES = {1, 1, -1};

    private final Rewriter rewriter;
    private final SetupDisjunctive machine;
    private final int size;

    SetupSeparation(Rewriter rewriter, SetupDisjunctive machine) {
        this.rewriter = rewriter;
        this.machine = machine;
        size = machine.starts().length;
    }

    void add() {
        boolean ordered = rewriter.isLearning() && orderPairs();
        if (!ordered || machine.next().length > 0) {
            rewriter.add(SetupPairs.constraint(machine));
        }
        int[] extended = IntStream.range(0, size).map(this::withShortestSetup).toArray();
        Tasks tasks = new Tasks(machine.starts(), extended, machine.presences(), rewriter.constant(1));
        rewriter.add(new Rewritten(
                new Cumulative(tasks.starts, tasks.durations, tasks.demands, tasks.capacity, Consistency.DEFAULT)));
        OptionalOverload.add(rewriter, tasks, Consistency.DEFAULT);
    }

    private int withShortestSetup(int task) {
        IntSet duration = rewriter.domain(machine.durations()[task]);
        long shortest = Values.MAX - duration.max();
        for (int other = 0; other < size; other++) {
            shortest = other == task ? shortest : Math.min(shortest, machine.directGap(task, other));
        }
        return duration.isSingleton() ? rewriter.constant(duration.min() + shortest) : machine.durations()[task];
    }

    /** Orders every pair whose order is open, or none if there are too many, and says which. */
    private boolean orderPairs() {
        IntList open = new IntList();
        for (int one = 0; one < size && open.size() <= 2 * MOST_PAIRS; one++) {
            for (int other = 0; other < one; other++) {
                if (!isSurelyBefore(one, other) && !isSurelyBefore(other, one)) {
                    open.add(one);
                    open.add(other);
                }
            }
        }
        if (open.size() > 2 * MOST_PAIRS) {
            return false;
        }
        for (int at = 0; at < open.size(); at += 2) {
            order(open.get(at), open.get(at + 1));
        }
        return true;
    }

    /** Each Boolean is true exactly if both tasks are present and in that order, so an absent task costs nothing. */
    private void order(int one, int other) {
        int[] optional = IntStream.of(machine.presences()[one], machine.presences()[other])
                .filter(presence -> rewriter.domain(presence).min() == 0)
                .toArray();
        int forwards = precedence(one, other);
        int backwards = precedence(other, one);
        for (int presence : optional) {
            rewriter.add(new Clause(new int[] {presence}, new int[] {forwards}));
            rewriter.add(new Clause(new int[] {presence}, new int[] {backwards}));
        }
        rewriter.add(new Clause(new int[] {forwards, backwards}, optional));
        rewriter.add(new Clause(new int[0], new int[] {forwards, backwards}));
    }

    private int precedence(int first, int second) {
        int holds = rewriter.newVariable(IntSet.BOOLEAN);
        int[] times = {machine.starts()[first], machine.durations()[first], machine.starts()[second]};
        rewriter.add(new ReifiedLinear(
                PRECEDES, times, Relation.AT_MOST, -machine.gap(first, second), holds, Reification.IMPLIES));
        return holds;
    }

    private boolean isSurelyBefore(int first, int second) {
        long end = rewriter.domain(machine.starts()[first]).max()
                + rewriter.domain(machine.durations()[first]).max();
        return end <= rewriter.domain(machine.starts()[second]).min() - machine.gap(first, second);
    }
}
