package dev.whittle.engine.constraint.scheduling;

import dev.whittle.engine.constraint.separation.Apart;
import dev.whittle.engine.model.Consistency;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Poster;
import dev.whittle.engine.model.Rewriter;
import dev.whittle.engine.model.Rewritten;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * No two tasks overlap, and no duration is negative.
 *
 * @param strict whether a task without duration must also keep out of the others; if not, it may lie anywhere
 */
public record Disjunctive(int[] starts, int[] durations, boolean strict, Consistency consistency)
        implements Constraint {
    public Disjunctive {
        if (starts.length != durations.length) {
            throw new IllegalArgumentException(
                    "disjunctive has " + starts.length + " starts and " + durations.length + " durations");
        }
    }

    @Override
    public boolean isSatisfiedBy(long[] values) {
        long free = Long.MIN_VALUE;
        for (int task : Tasks.inOrderOfStart(starts, durations, values)) {
            long duration = values[durations[task]];
            if (strict || duration != 0) {
                if (duration < 0 || values[starts[task]] < free) {
                    return false;
                }
                free = values[starts[task]] + duration;
            }
        }
        return true;
    }

    @Override
    public boolean rewrite(Rewriter rewriter) {
        int one = rewriter.constant(1);
        separate(rewriter, new Tasks(starts, durations, repeat(one, starts.length), one), strict, consistency);
        return true;
    }

    /** Keeps tasks apart whose demands are Booleans, on a resource of capacity one. */
    static void separate(Rewriter rewriter, Tasks tasks, boolean strict, Consistency consistency) {
        Tasks.requireNonNegative(rewriter, tasks.durations);
        boolean ordered = rewriter.isLearning() && TaskPairs.order(rewriter, tasks, strict);
        boolean hasInstants =
                IntStream.of(tasks.durations).anyMatch(d -> rewriter.domain(d).min() == 0);
        if (strict && hasInstants && !ordered) {
            // The resource does not see a task without duration, but a row of boxes does.
            int[] ground = repeat(rewriter.constant(0), tasks.size);
            rewriter.add(new Apart(tasks.starts, ground, tasks.durations, tasks.demands, true));
        }
        rewriter.add(new Rewritten(
                new Cumulative(tasks.starts, tasks.durations, tasks.demands, tasks.capacity, consistency)));
    }

    @Override
    public void post(Poster poster) {
        throw new IllegalStateException("a disjunctive constraint is always rewritten");
    }

    private static int[] repeat(int variable, int count) {
        int[] copies = new int[count];
        Arrays.fill(copies, variable);
        return copies;
    }
}
