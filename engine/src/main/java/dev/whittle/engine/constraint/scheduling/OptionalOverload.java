package dev.whittle.engine.constraint.scheduling;

import dev.whittle.engine.domain.IncrementalSort;
import dev.whittle.engine.kernel.Event;
import dev.whittle.engine.kernel.Explanation;
import dev.whittle.engine.kernel.Priority;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.kernel.Status;
import dev.whittle.engine.kernel.Subscriptions;
import dev.whittle.engine.kernel.Workspace;
import dev.whittle.engine.model.Consistency;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Poster;
import dev.whittle.engine.model.Rewriter;
import java.util.stream.IntStream;

/**
 * Drops an optional task that would overload a unary resource together with tasks that are present (Vilím, Barták and
 * Čepek, "Extension of O(n log n) filtering algorithms for the unary resource constraint to optional activities", 2005).
 * A task is optional while its demand may be zero. A hint's detail is the distance from its est to the deadline.
 */
final class OptionalOverload extends ResourcePropagator {
    private static final int RULE = 1;

    private final Workspace<TimeWindows> memory;
    private final Workspace<ThetaLambdaTree> trees;

    private OptionalOverload(Poster poster, Tasks tasks) {
        super(poster, tasks);
        memory = poster.workspace(() -> new TimeWindows(tasks, false));
        trees = poster.workspace(() -> new ThetaLambdaTree(tasks.size));
    }

    /** Adds the rule to a resource that the model has already, for those of its tasks that exclude each other. */
    static void add(Rewriter rewriter, Tasks tasks, Consistency consistency) {
        if (consistency != Consistency.VALUE) {
            rewriter.add(new Implied(tasks));
        }
    }

    private record Implied(Tasks tasks) implements Constraint {
        @Override
        public boolean isSatisfiedBy(long[] values) {
            return new Cumulative(tasks.starts, tasks.durations, tasks.demands, tasks.capacity, Consistency.DEFAULT)
                    .isSatisfiedBy(values);
        }

        @Override
        public void post(Poster poster) {
            Tasks exclusive = tasks.consuming(poster).exclusive(poster);
            boolean optional = IntStream.of(exclusive.demands)
                    .anyMatch(demand -> poster.domain(demand).min() == 0);
            if (optional && exclusive.size > 1 && Tasks.isNarrow(exclusive.reach(poster))) {
                poster.add(new OptionalOverload(poster, exclusive));
            }
        }
    }

    @Override
    public void subscribe(Subscriptions subscriptions) {
        tasks.subscribe(subscriptions, Event.BOUNDS);
    }

    @Override
    public Priority priority() {
        return Priority.LAST;
    }

    /** Overloads among present tasks are left to the other rules, so it accepts all once no task is optional. */
    @Override
    public Status propagate(State state) {
        if (!hasOptional(state)) {
            return Status.SUBSUMED;
        }
        TimeWindows windows = state.workspace(memory);
        windows.readWithOptional(state);
        ThetaLambdaTree tree = state.workspace(trees);
        tree.fill(windows);
        for (int leaf = 0; leaf < windows.count; leaf++) {
            if (state.min(tasks.demands[windows.byEst[leaf]]) == 0) {
                tree.makeGray(leaf);
            }
        }
        IncrementalSort byLct = windows.byLct();
        for (int at = windows.count - 1; at >= 0; at--) {
            long deadline = byLct.key(at);
            while (tree.white.envelope() <= deadline && tree.grayEnvelope() > deadline) {
                int leaf = tree.responsibleLeaf();
                int task = windows.byEst[leaf];
                state.hint(Hint.of(RULE, task, deadline - windows.est[task]));
                state.setMax(tasks.demands[task], 0);
                tree.removeGray(leaf);
            }
            tree.makeGray(windows.rank[byLct.item(at)]);
            tree.removeGray(windows.rank[byLct.item(at)]);
        }
        return Status.FIXPOINT;
    }

    private boolean hasOptional(State state) {
        for (int demand : tasks.demands) {
            if (state.min(demand) == 0 && state.max(demand) > 0) {
                return true;
            }
        }
        return false;
    }

    @Override
    public void explain(Explanation why) {
        if (why.hint() == Hint.UNKNOWN) {
            why.wholeScope();
            return;
        }
        TimeWindows windows = why.workspace(memory);
        windows.readWithOptional(why);
        int dropped = Hint.task(why.hint());
        long deadline = windows.est[dropped] + Hint.detail(why.hint());
        int first = windows.count;
        long work = 0;
        for (boolean overloaded = false; !overloaded; ) {
            int task = windows.byEst[--first];
            if (counts(why, windows, task, dropped, deadline)) {
                work += windows.duration[task];
                overloaded = windows.est[task] + work > deadline;
            }
        }
        long origin = windows.est[windows.byEst[first]];
        for (int rank = first; rank < windows.count; rank++) {
            int task = windows.byEst[rank];
            if (counts(why, windows, task, dropped, deadline)) {
                why.atLeast(tasks.demands[task], task == dropped ? 0 : 1);
                why.atLeast(tasks.durations[task], windows.duration[task]);
                windows.startsFrom(why, task, origin);
                windows.startsBy(why, task, origin + work - 1 - windows.duration[task]);
            }
        }
    }

    private boolean counts(Explanation why, TimeWindows windows, int task, int dropped, long deadline) {
        return windows.lct[task] <= deadline && (task == dropped || why.min(tasks.demands[task]) > 0);
    }
}
