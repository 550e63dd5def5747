package dev.whittle.engine.constraint.scheduling;

import dev.whittle.engine.model.Consistency;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Poster;
import dev.whittle.engine.model.Rewriter;
import dev.whittle.engine.model.Rewritten;
import java.util.Comparator;
import java.util.PriorityQueue;

/**
 * The tasks that run at any one time together demand at most the capacity. No duration or demand is negative, and nor
 * is the capacity unless there is no task. A task without duration demands nothing.
 */
public record Cumulative(int[] starts, int[] durations, int[] demands, int capacity, Consistency consistency)
        implements Constraint {
    /** Up to this many tasks, edge finding, which is quadratic at worst, runs although it was not asked for. */
    private static final int MOST_TASKS_FOR_EDGE_FINDING = 64;
    /** Fewer tasks that exclude each other, among others that do not, are not worth the rules for a unary resource. */
    private static final int FEWEST_EXCLUSIVE_TASKS = 3;

    public Cumulative {
        if (starts.length != durations.length || starts.length != demands.length) {
            throw new IllegalArgumentException("cumulative has " + starts.length + " starts, " + durations.length
                    + " durations and " + demands.length + " demands");
        }
    }

    @Override
    public boolean isSatisfiedBy(long[] values) {
        PriorityQueue<Integer> running =
                new PriorityQueue<>(Comparator.comparingLong(task -> values[starts[task]] + values[durations[task]]));
        long load = 0;
        for (int task : Tasks.inOrderOfStart(starts, durations, values)) {
            if (values[durations[task]] < 0 || values[demands[task]] < 0) {
                return false;
            }
            running.add(task);
            load += values[demands[task]];
            while (!running.isEmpty()
                    && values[starts[running.element()]] + values[durations[running.element()]]
                            <= values[starts[task]]) {
                load -= values[demands[running.remove()]];
            }
            if (load > values[capacity]) {
                return false;
            }
        }
        return true;
    }

    @Override
    public boolean rewrite(Rewriter rewriter) {
        if (starts.length > 0) {
            Tasks.requireNonNegative(rewriter, durations);
            Tasks.requireNonNegative(rewriter, demands);
            Tasks.requireNonNegative(rewriter, capacity);
            if (rewriter.isLearning()) {
                TaskPairs.order(rewriter, new Tasks(starts, durations, demands, capacity), false);
            }
            rewriter.add(new Rewritten(this));
        }
        return true;
    }

    @Override
    public void post(Poster poster) {
        Tasks tasks = new Tasks(starts, durations, demands, capacity).consuming(poster);
        Tasks exclusive = tasks.exclusive(poster);
        boolean unary = exclusive.size == tasks.size;
        boolean separated = consistency != Consistency.VALUE
                && exclusive.size >= (unary ? 2 : FEWEST_EXCLUSIVE_TASKS)
                && UnaryRule.post(poster, exclusive, consistency);
        if (!(unary && separated && tasks.areRigid(poster) && tasks.eachFits(poster))) {
            poster.add(new TimeTable(poster, tasks));
        }
        if (!unary && consistency != Consistency.VALUE && EnergyRule.fits(poster, tasks)) {
            boolean findsEdges = consistency == Consistency.DOMAIN
                    || (consistency == Consistency.DEFAULT && tasks.size <= MOST_TASKS_FOR_EDGE_FINDING);
            poster.add(new EnergyRule(poster, tasks, findsEdges));
        }
    }
}
