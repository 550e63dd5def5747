package dev.whittle.engine.constraint.scheduling;

import dev.whittle.engine.domain.IncrementalSort;
import dev.whittle.engine.kernel.Explanation;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.model.Poster;

/**
 * Fails if the tasks that must end by some deadline cannot, and moves after them all a task that cannot join them. A
 * hint's detail is the task whose lct is the deadline.
 */
final class EdgeFinding extends UnaryRule {
    EdgeFinding(Poster poster, Resource resource) {
        super(poster, resource);
    }

    @Override
    boolean narrow(State state, TimeWindows windows, ThetaLambdaTree tree) {
        tree.fill(windows);
        IncrementalSort byLct = windows.byLct();
        for (int at = windows.count - 1; at >= 0; at--) {
            int last = byLct.item(at);
            long deadline = byLct.key(at);
            if (tree.white.envelope() > deadline) {
                windows.hint(state, last, last);
                return false;
            }
            while (tree.grayEnvelope() > deadline) {
                int leaf = tree.responsibleLeaf();
                windows.hint(state, windows.byEst[leaf], last);
                if (!windows.raiseEst(state, windows.byEst[leaf], tree.white.envelope())) {
                    return false;
                }
                tree.removeGray(leaf);
            }
            tree.makeGray(windows.rank[last]);
        }
        return true;
    }

    /**
     * Two sets end by the deadline: one leaves the task no room, and the other lasts until the new bound. The deadline
     * is stated as late as the first allows.
     */
    @Override
    void explain(Explanation why, TimeWindows windows, int task) {
        long deadline = windows.lct[(int) Hint.detail(why.hint())];
        int joiner = why.isFailure() ? -1 : task;
        int first = windows.count;
        long work = 0;
        for (boolean overloaded = false; !overloaded; ) {
            int next = windows.byEst[--first];
            if (next == joiner || windows.lct[next] <= deadline) {
                work += windows.duration[next];
                overloaded = windows.est[next] + work > deadline;
            }
        }
        long origin = windows.est[windows.byEst[first]];
        long end = origin + work - 1;
        state(why, windows, first, joiner, deadline, origin, end);
        if (joiner >= 0 && windows.rank[joiner] >= first) {
            windows.takesPart(why, joiner);
            windows.startsFrom(why, joiner, origin);
            explainBound(why, windows, joiner, deadline, end);
        }
    }

    private static void explainBound(Explanation why, TimeWindows windows, int task, long deadline, long end) {
        long bound = windows.askedStart(why, task);
        int first = windows.count;
        long work = 0;
        for (boolean reached = false; !reached; ) {
            int next = windows.byEst[--first];
            if (next != task && windows.lct[next] <= deadline) {
                work += windows.duration[next];
                reached = windows.est[next] + work >= bound;
            }
        }
        state(why, windows, first, task, deadline, bound - work, end);
    }

    /** Adds that the other tasks from a rank on that end by the deadline lie between the origin and the end. */
    private static void state(
            Explanation why, TimeWindows windows, int first, int except, long deadline, long origin, long end) {
        for (int rank = first; rank < windows.count; rank++) {
            int task = windows.byEst[rank];
            if (task != except && windows.lct[task] <= deadline) {
                windows.takesPart(why, task);
                windows.startsFrom(why, task, origin);
                windows.startsBy(why, task, end - windows.duration[task]);
            }
        }
    }
}
