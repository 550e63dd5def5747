package dev.whittle.engine.constraint.scheduling;

import dev.whittle.engine.domain.IncrementalSort;
import dev.whittle.engine.kernel.Explanation;

/**
 * Explains the time table by single points in time, after Schutt, Feydy, Stuckey and Wallace, "Explaining the
 * cumulative propagator" (2011): a few tasks cover the point, each under the weakest bounds that make it do so.
 */
final class TimeTableReasons {
    // The rules. A hint's detail is the distance to a blocked point from the task's est (DELAY) or lst (all others).
    static final int PEAK = 1;
    static final int DELAY = 2;
    static final int HASTEN = 3;
    static final int ALONE = 4;
    static final int SHORTEN = 5;
    static final int LIGHTEN = 6;
    static final int DISMISS = 7;

    private static final int NO_TASK = -1;

    private final Tasks tasks;
    private final IncrementalSort covering;

    TimeTableReasons(Tasks tasks) {
        this.tasks = tasks;
        covering = new IncrementalSort(tasks.size);
    }

    void explain(Explanation why, Profile profile) {
        int task = Hint.task(why.hint());
        long point = why.max(tasks.starts[task]) + Hint.detail(why.hint());
        switch (Hint.rule(why.hint())) {
            case PEAK -> load(why, NO_TASK, point, point, why.value());
            case DELAY -> delay(why, task);
            case HASTEN -> hasten(why, task, point);
            case ALONE -> alone(why, task);
            case SHORTEN -> shorten(why, task, point);
            case LIGHTEN -> lighten(why, task, point);
            case DISMISS -> dismiss(why, task, profile);
            default -> why.wholeScope();
        }
    }

    private void delay(Explanation why, int task) {
        long est = why.min(tasks.starts[task]);
        long duration = why.min(tasks.durations[task]);
        long last = why.value() - 1;
        long from = Math.max(est + Hint.detail(why.hint()), Math.min(last, est + duration - 1));
        why.atLeast(tasks.starts[task], from - duration + 1);
        why.atLeast(tasks.durations[task], duration);
        blocks(why, task, from, Math.max(from, last));
    }

    private void hasten(Explanation why, int task, long lastBlocked) {
        long duration = why.min(tasks.durations[task]);
        long first = why.value() + duration;
        long to = Math.min(lastBlocked, Math.max(first, why.max(tasks.starts[task])));
        why.atMost(tasks.starts[task], to);
        why.atLeast(tasks.durations[task], duration);
        blocks(why, task, Math.min(first, to), to);
    }

    private void alone(Explanation why, int task) {
        why.atLeast(tasks.durations[task], Math.min(1, why.min(tasks.durations[task])));
        why.atLeast(tasks.demands[task], why.min(tasks.demands[task]));
        why.atMost(tasks.capacity, why.max(tasks.capacity));
    }

    private void shorten(Explanation why, int task, long point) {
        why.atMost(tasks.starts[task], point);
        why.atLeast(tasks.starts[task], point - why.value());
        blocks(why, task, point, point);
    }

    private void lighten(Explanation why, int task, long point) {
        covers(why, task, point, point);
        leavesLessThan(why, task, point, point, why.value() + 1);
    }

    /** Walks through the task's window from one conflict to the next. */
    private void dismiss(Explanation why, int task, Profile profile) {
        long capacity = why.max(tasks.capacity);
        if (!profile.build(why, capacity)) {
            long point = profile.times[profile.peak];
            leavesLessThan(why, NO_TASK, point, point, 0);
            return;
        }
        boolean byDuration = profile.duration[task] == 0;
        long duration = byDuration ? why.value() + 1 : profile.duration[task];
        long demand = byDuration ? profile.demand[task] : why.value() + 1;
        why.atLeast(byDuration ? tasks.demands[task] : tasks.durations[task], byDuration ? demand : duration);
        why.bounds(tasks.starts[task]);
        for (long start = profile.est[task]; start <= profile.lst[task]; ) {
            int segment = profile.firstConflict(task, profile.segmentAt(start), start + duration, capacity - demand);
            long last = profile.times[segment + 1] - 1;
            long from = Math.min(last, start + duration - 1);
            long to = Math.min(last, Math.max(from, profile.lst[task]));
            leavesLessThan(why, task, from, to, demand);
            start = to + 1;
        }
    }

    /** Adds why the task cannot run at any time of {@code from..to}. */
    private void blocks(Explanation why, int task, long from, long to) {
        long demand = why.min(tasks.demands[task]);
        why.atLeast(tasks.demands[task], demand);
        leavesLessThan(why, task, from, to, demand);
    }

    private void leavesLessThan(Explanation why, int task, long from, long to, long amount) {
        long capacity = why.max(tasks.capacity);
        why.atMost(tasks.capacity, capacity);
        load(why, task, from, to, capacity - amount + 1);
    }

    /** Adds why other tasks use this much throughout {@code from..to}: those that do so at the root, then the largest. */
    private void load(Explanation why, int except, long from, long to, long amount) {
        for (int task = 0; task < tasks.size; task++) {
            int start = tasks.starts[task];
            if (task != except && why.max(start) <= from && why.min(start) + why.min(tasks.durations[task]) > to) {
                boolean atRoot =
                        why.rootMax(start) <= from && why.rootMin(start) + why.rootMin(tasks.durations[task]) > to;
                long demand = why.min(tasks.demands[task]);
                boolean free = atRoot && demand == why.rootMin(tasks.demands[task]);
                covering.put(task, free ? Long.MIN_VALUE : -demand);
            }
        }
        covering.sort();
        long missing = amount;
        for (int rank = 0; missing > 0; rank++) {
            int task = covering.item(rank);
            long used = Math.min(missing, why.min(tasks.demands[task]));
            why.atLeast(tasks.demands[task], used);
            covers(why, task, from, to);
            missing -= used;
        }
    }

    private void covers(Explanation why, int task, long from, long to) {
        long duration = why.min(tasks.durations[task]);
        why.atMost(tasks.starts[task], from);
        why.atLeast(tasks.starts[task], to - duration + 1);
        why.atLeast(tasks.durations[task], duration);
    }
}
