package dev.whittle.engine.constraint.scheduling;

import dev.whittle.engine.constraint.logic.Conjunction;
import dev.whittle.engine.constraint.separation.Precedence;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Values;
import dev.whittle.engine.model.Consistency;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Poster;
import dev.whittle.engine.model.Reification;
import dev.whittle.engine.model.Rewriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A unary resource with sequence-dependent set-up times. No duration is negative. A task counts if it is present and has
 * a duration, and such tasks run one after another.
 *
 * @param types for each task, its row and column in the matrices, from 0
 * @param after the least time from the end of a task to the start of any later one, row by row
 * @param next the same for the one that follows it directly. Set-up times that obey the triangle inequality need only
 *     {@code after}, which propagates much better, and may leave this empty.
 */
public record SetupDisjunctive(int[] starts, int[] durations, int[] presences, long[] types, long[] after, long[] next)
        implements Constraint {
    public SetupDisjunctive {
        if (starts.length != durations.length || starts.length != presences.length || starts.length != types.length) {
            throw new IllegalArgumentException("disjunctive has " + starts.length + " starts, " + durations.length
                    + " durations, " + presences.length + " presences and " + types.length + " types");
        }
        int width = (int) Math.sqrt(after.length);
        if (width * width != after.length || (next.length > 0 && next.length != after.length)) {
            throw new IllegalArgumentException("set-up times must fill square matrices of one size");
        }
        requireWithin("a type", types, width - 1L);
        requireWithin("a set-up time", after, Values.MAX);
        requireWithin("a set-up time", next, Values.MAX);
    }

    private static void requireWithin(String what, long[] numbers, long most) {
        for (long number : numbers) {
            if (number < 0 || number > most) {
                throw new IllegalArgumentException(what + " must lie in 0.." + most + ", unlike " + number);
            }
        }
    }

    /** The same tasks with no time between them, which this constraint implies. */
    public OptionalDisjunctive withoutSetups() {
        return new OptionalDisjunctive(starts, durations, presences, false, Consistency.DEFAULT);
    }

    /** The least time between two tasks, wherever the second follows the first. */
    public long gap(int first, int second) {
        return after[cell(first, second)];
    }

    /** The least time between two tasks if no other lies between them. */
    public long directGap(int first, int second) {
        int cell = cell(first, second);
        return next.length == 0 ? after[cell] : Math.max(after[cell], next[cell]);
    }

    private int cell(int first, int second) {
        return (int) (types[first] * (int) Math.sqrt(after.length) + types[second]);
    }

    @Override
    public boolean isSatisfiedBy(long[] values) {
        List<Integer> running = new ArrayList<>();
        for (int task = 0; task < starts.length; task++) {
            if (values[presences[task]] == 1 && values[durations[task]] > 0) {
                running.add(task);
            }
        }
        running.sort(Comparator.comparingLong(task -> values[starts[task]]));
        for (int at = 0; at < running.size(); at++) {
            int first = running.get(at);
            for (int later = at + 1; later < running.size(); later++) {
                int second = running.get(later);
                long gap = later == at + 1 ? directGap(first, second) : gap(first, second);
                if (values[starts[second]] - values[starts[first]] < values[durations[first]] + gap) {
                    return false;
                }
            }
        }
        return IntStream.of(durations).allMatch(duration -> values[duration] >= 0);
    }

    @Override
    public boolean rewrite(Rewriter rewriter) {
        Tasks.requireNonNegative(rewriter, durations);
        int[] possible = IntStream.range(0, starts.length)
                .filter(task -> rewriter.domain(presences[task]).max() > 0
                        && rewriter.domain(durations[task]).max() > 0)
                .toArray();
        if (possible.length > 1) {
            new SetupSeparation(rewriter, only(possible, rewriter)).add();
        }
        return true;
    }

    /** Some of the tasks, each of which is present only where it counts. */
    private SetupDisjunctive only(int[] tasks, Rewriter rewriter) {
        int[] counts = Tasks.pick(presences, tasks);
        for (int at = 0; at < tasks.length; at++) {
            int[] instant = Precedence.zeroTests(rewriter, durations[tasks[at]]);
            if (instant.length > 0) {
                int both = rewriter.newVariable(IntSet.BOOLEAN);
                rewriter.add(new Conjunction(new int[] {counts[at]}, instant, both, Reification.EQUIVALENT));
                counts[at] = both;
            }
        }
        long[] kinds = IntStream.of(tasks).mapToLong(task -> types[task]).toArray();
        return new SetupDisjunctive(
                Tasks.pick(starts, tasks), Tasks.pick(durations, tasks), counts, kinds, after, next);
    }

    @Override
    public void post(Poster poster) {
        throw new IllegalStateException("a disjunctive constraint is always rewritten");
    }
}
