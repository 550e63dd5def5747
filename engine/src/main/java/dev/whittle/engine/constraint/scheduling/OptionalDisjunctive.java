package dev.whittle.engine.constraint.scheduling;

import dev.whittle.engine.model.Consistency;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Poster;
import dev.whittle.engine.model.Rewriter;
import java.util.stream.IntStream;

/**
 * No two tasks that are present overlap, and no duration is negative. The start of an absent task may be anything.
 *
 * @param presences a Boolean for each task
 * @param strict whether a task without duration must also keep out of the others; if not, it may lie anywhere
 */
public record OptionalDisjunctive(
        int[] starts, int[] durations, int[] presences, boolean strict, Consistency consistency) implements Constraint {
    public OptionalDisjunctive {
        if (starts.length != durations.length || starts.length != presences.length) {
            throw new IllegalArgumentException("disjunctive has " + starts.length + " starts, " + durations.length
                    + " durations and " + presences.length + " presences");
        }
    }

    @Override
    public boolean isSatisfiedBy(long[] values) {
        int[] present = IntStream.range(0, starts.length)
                .filter(task -> values[presences[task]] == 1)
                .toArray();
        return IntStream.of(durations).allMatch(duration -> values[duration] >= 0)
                && new Disjunctive(Tasks.pick(starts, present), Tasks.pick(durations, present), strict, consistency)
                        .isSatisfiedBy(values);
    }

    @Override
    public boolean rewrite(Rewriter rewriter) {
        Tasks tasks = new Tasks(starts, durations, presences, rewriter.constant(1));
        Disjunctive.separate(rewriter, tasks, strict, consistency);
        OptionalOverload.add(rewriter, tasks, consistency);
        return true;
    }

    @Override
    public void post(Poster poster) {
        throw new IllegalStateException("a disjunctive constraint is always rewritten");
    }
}
