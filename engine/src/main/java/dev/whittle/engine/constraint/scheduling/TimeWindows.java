package dev.whittle.engine.constraint.scheduling;

import dev.whittle.engine.domain.IncrementalSort;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.kernel.Domains;
import dev.whittle.engine.kernel.Explanation;
import dev.whittle.engine.kernel.State;

/**
 * The time windows of the tasks that surely use a resource, seen forwards or with time reversed, so that a rule is
 * written for one direction and serves both. Times must be narrow.
 */
final class TimeWindows {
    final long[] est;
    final long[] lct;
    final long[] duration;
    /** The tasks in play by rising est: the first {@link #count} entries. */
    final int[] byEst;
    /** For a task in play, its index in {@link #byEst}. */
    final int[] rank;

    final boolean mirrored;
    int count;

    private final Tasks tasks;
    private final IncrementalSort estOrder;
    private final IncrementalSort lstOrder;
    private final IncrementalSort ectOrder;
    private final IncrementalSort lctOrder;

    TimeWindows(Tasks tasks, boolean mirrored) {
        this.tasks = tasks;
        this.mirrored = mirrored;
        est = new long[tasks.size];
        lct = new long[tasks.size];
        duration = new long[tasks.size];
        byEst = new int[tasks.size];
        rank = new int[tasks.size];
        estOrder = new IncrementalSort(tasks.size);
        lstOrder = new IncrementalSort(tasks.size);
        ectOrder = new IncrementalSort(tasks.size);
        lctOrder = new IncrementalSort(tasks.size);
    }

    void read(Domains domains) {
        read(domains, 0);
    }

    /** Puts the tasks in play too whose demand may still be zero. */
    void readWithOptional(Domains domains) {
        read(domains, 1);
    }

    private void read(Domains domains, int sideOfDemand) {
        for (int task = 0; task < tasks.size; task++) {
            long length = domains.min(tasks.durations[task]);
            if (length > 0 && domains.bound(tasks.demands[task], sideOfDemand) > 0) {
                long first = domains.min(tasks.starts[task]);
                long end = domains.max(tasks.starts[task]) + length;
                est[task] = mirrored ? -end : first;
                lct[task] = mirrored ? -first : end;
                duration[task] = length;
                estOrder.put(task, est[task]);
            }
        }
        estOrder.sort();
        count = 0;
        for (int at = 0; at < estOrder.size(); at++) {
            keep(estOrder.item(at));
        }
    }

    /** Takes the tasks whose windows meet no other out of play. */
    void dropIsolated() {
        int all = count;
        long reached = Long.MIN_VALUE;
        count = 0;
        for (int at = 0; at < all; at++) {
            int task = byEst[at];
            if (est[task] < reached || (at + 1 < all && est[byEst[at + 1]] < lct[task])) {
                keep(task);
            }
            reached = Math.max(reached, lct[task]);
        }
    }

    /** Takes the tasks that cannot move out of play. */
    void dropFixed() {
        int all = count;
        count = 0;
        for (int at = 0; at < all; at++) {
            if (ect(byEst[at]) < lct[byEst[at]]) {
                keep(byEst[at]);
            }
        }
    }

    long lst(int task) {
        return lct[task] - duration[task];
    }

    long ect(int task) {
        return est[task] + duration[task];
    }

    IncrementalSort byLst() {
        return sorted(lstOrder, lct, -1);
    }

    IncrementalSort byEct() {
        return sorted(ectOrder, est, 1);
    }

    IncrementalSort byLct() {
        return sorted(lctOrder, lct, 0);
    }

    /** Inserts the tasks, from a place in {@link #byLst()} on, that must start before a time; returns the next place. */
    int insertStartingBefore(long time, IncrementalSort byLst, int from, ThetaTree tree) {
        int at = from;
        for (; at < count && byLst.key(at) < time; at++) {
            int task = byLst.item(at);
            tree.insert(rank[task], est[task], duration[task]);
        }
        return at;
    }

    /** Leaves a hint from which an explanation knows the task, this direction and one more number. */
    void hint(State state, int task, long detail) {
        state.hint(Hint.of(mirrored ? 2 : 1, task, detail));
    }

    static boolean isMirrored(long hint) {
        return Hint.rule(hint) == 2;
    }

    boolean raiseEst(State state, int task, long time) {
        int start = tasks.starts[task];
        return mirrored ? state.setMax(start, -time - duration[task]) : state.setMin(start, time);
    }

    boolean lowerLct(State state, int task, long time) {
        int start = tasks.starts[task];
        return mirrored ? state.setMin(start, -time) : state.setMax(start, time - duration[task]);
    }

    /** The bound on the task's start, in this direction, that is to be explained. */
    long askedStart(Explanation why, int task) {
        return mirrored ? -why.value() - duration[task] : why.value();
    }

    void startsFrom(Explanation why, int task, long time) {
        addStart(why, task, mirrored ? Relation.AT_MOST : Relation.AT_LEAST, time);
    }

    void startsBy(Explanation why, int task, long time) {
        addStart(why, task, mirrored ? Relation.AT_LEAST : Relation.AT_MOST, time);
    }

    /** Adds that the task was in play with its duration. */
    void takesPart(Explanation why, int task) {
        why.atLeast(tasks.durations[task], duration[task]);
        why.atLeast(tasks.demands[task], 1);
    }

    private void addStart(Explanation why, int task, Relation relation, long time) {
        why.add(tasks.starts[task], relation, mirrored ? -time - duration[task] : time);
    }

    private void keep(int task) {
        rank[task] = count;
        byEst[count++] = task;
    }

    private IncrementalSort sorted(IncrementalSort order, long[] times, int durations) {
        for (int at = 0; at < count; at++) {
            int task = byEst[at];
            order.put(task, times[task] + durations * duration[task]);
        }
        order.sort();
        return order;
    }
}
