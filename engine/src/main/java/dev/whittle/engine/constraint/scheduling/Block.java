package dev.whittle.engine.constraint.scheduling;

import dev.whittle.engine.kernel.Explanation;

/** Finds and states sets of tasks that cannot all be done before some time, for the explanations of the unary rules. */
final class Block {
    private Block() {}

    /**
     * Adds why, of the other tasks that start by the deadline, some must run until the target or later: they start no
     * earlier than the target less their work, and no later than the deadline.
     *
     * @param tight whether to state the latest start among them in place of the deadline
     * @return the bound on their starts that was stated
     */
    static long startingBy(
            Explanation why, TimeWindows windows, int except, long deadline, long target, boolean tight) {
        long work = 0;
        long latest = Long.MIN_VALUE;
        int first = windows.count;
        for (boolean reached = false; !reached; ) {
            int task = windows.byEst[--first];
            if (task != except && windows.lst(task) <= deadline) {
                work += windows.duration[task];
                latest = Math.max(latest, windows.lst(task));
                reached = windows.est[task] + work >= target;
            }
        }
        long stated = tight ? latest : deadline;
        for (int rank = first; rank < windows.count; rank++) {
            int task = windows.byEst[rank];
            if (task != except && windows.lst(task) <= deadline) {
                windows.takesPart(why, task);
                windows.startsFrom(why, task, target - work);
                windows.startsBy(why, task, stated);
            }
        }
        return stated;
    }
}
