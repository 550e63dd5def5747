package dev.whittle.engine.constraint.scheduling;

import dev.whittle.engine.constraint.separation.Precedence;
import dev.whittle.engine.domain.IncrementalSort;
import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.model.Rewriter;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Gives a learning search a Boolean for the order of each two tasks that cannot overlap. Clauses over orders hold
 * wherever the tasks lie, so they recur far more often than clauses over times.
 */
final class TaskPairs {
    private static final int MOST_PAIRS = 5000;

    private final Rewriter rewriter;
    private final Tasks tasks;
    private final boolean strict;
    /** For each task, Booleans of which any one says that it uses nothing; made when first needed. */
    private final int[] @Nullable [] excuses;

    private TaskPairs(Rewriter rewriter, Tasks tasks, boolean strict) {
        this.rewriter = rewriter;
        this.tasks = tasks;
        this.strict = strict;
        excuses = new int[tasks.size][];
    }

    /**
     * Orders every such pair, or none if there are too many, and says which.
     *
     * @param strict whether a task without duration takes its place in the order too
     */
    static boolean order(Rewriter rewriter, Tasks tasks, boolean strict) {
        TaskPairs pairs = new TaskPairs(rewriter, tasks, strict);
        IntList found = pairs.findExclusive();
        if (found.size() > 2 * MOST_PAIRS) {
            return false;
        }
        for (int at = 0; at < found.size(); at += 2) {
            pairs.separate(found.get(at), found.get(at + 1));
        }
        return true;
    }

    /** Lists pairs until there are too many. Heavy tasks come first, so that light ones are never compared. */
    private IntList findExclusive() {
        IncrementalSort byDemand = new IncrementalSort(tasks.size);
        for (int task = 0; task < tasks.size; task++) {
            IntSet demand = rewriter.domain(tasks.demands[task]);
            if (demand.max() > 0
                    && (strict || rewriter.domain(tasks.durations[task]).max() > 0)) {
                byDemand.put(task, -demand.ceiling(1));
            }
        }
        byDemand.sort();
        long capacity = rewriter.domain(tasks.capacity).max();
        IntList found = new IntList();
        for (int one = 0; one < byDemand.size() && found.size() <= 2 * MOST_PAIRS; one++) {
            long room = capacity + byDemand.key(one);
            for (int other = one + 1; other < byDemand.size() && -byDemand.key(other) > room; other++) {
                int first = byDemand.item(one);
                int second = byDemand.item(other);
                if (!precedence(first, second).isCertain(rewriter)
                        && !precedence(second, first).isCertain(rewriter)) {
                    found.add(first);
                    found.add(second);
                }
            }
        }
        return found;
    }

    private void separate(int first, int second) {
        List<Precedence> orders = List.of(precedence(first, second), precedence(second, first));
        Precedence.requireAny(rewriter, orders, excuses(first), excuses(second));
    }

    private Precedence precedence(int first, int second) {
        return new Precedence(tasks.starts[first], tasks.durations[first], tasks.starts[second]);
    }

    private int[] excuses(int task) {
        int[] known = excuses[task];
        if (known == null) {
            known = strict
                    ? Precedence.zeroTests(rewriter, tasks.demands[task])
                    : Precedence.zeroTests(rewriter, tasks.durations[task], tasks.demands[task]);
            excuses[task] = known;
        }
        return known;
    }
}
