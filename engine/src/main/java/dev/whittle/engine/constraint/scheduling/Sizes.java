package dev.whittle.engine.constraint.scheduling;

import dev.whittle.engine.kernel.State;

/** The time table's rules for a task whose duration or demand is open, or whose resource's capacity is. */
final class Sizes {
    private Sizes() {}

    /** A task that runs at all demands no more than the capacity. */
    static boolean fitCapacity(State state, Tasks tasks, Profile profile, int task, long capacity) {
        state.hint(Hint.of(TimeTableReasons.ALONE, task, 0));
        if (profile.duration[task] > 0) {
            return state.setMax(tasks.demands[task], capacity) && state.setMin(tasks.capacity, profile.demand[task]);
        }
        return profile.demand[task] <= capacity || state.setMax(tasks.durations[task], 0);
    }

    static boolean fitProfile(State state, Tasks tasks, Profile profile, int task, long capacity) {
        if (profile.heights[profile.peak] <= capacity - state.max(tasks.demands[task])) {
            return true;
        }
        return shorten(state, tasks, profile, task, capacity)
                && lighten(state, tasks, profile, task, capacity)
                && dismiss(state, tasks, profile, task, capacity);
    }

    /** Wherever it starts, the task ends before the first conflict from its latest start on. */
    private static boolean shorten(State state, Tasks tasks, Profile profile, int task, long capacity) {
        int duration = tasks.durations[task];
        if (profile.demand[task] == 0 || state.isFixed(duration)) {
            return true;
        }
        long est = state.min(tasks.starts[task]);
        long lst = state.max(tasks.starts[task]);
        long ectAtLongest = est + state.max(duration);
        if (ectAtLongest <= lst) {
            return true;
        }
        int segment =
                profile.firstConflict(task, profile.segmentAt(lst), ectAtLongest, capacity - profile.demand[task]);
        if (segment == Profile.NONE) {
            return true;
        }
        long point = Math.max(profile.times[segment], lst);
        state.hint(Hint.of(TimeTableReasons.SHORTEN, task, point - lst));
        return state.setMax(duration, point - est);
    }

    /** The task demands no more than the others leave during its compulsory part. */
    private static boolean lighten(State state, Tasks tasks, Profile profile, int task, long capacity) {
        long lst = profile.lst[task];
        long ect = profile.est[task] + profile.duration[task];
        if (lst >= ect || state.isFixed(tasks.demands[task])) {
            return true;
        }
        int highest = profile.segmentAt(lst);
        for (int segment = highest + 1; profile.times[segment] < ect; segment++) {
            if (profile.heights[segment] > profile.heights[highest]) {
                highest = segment;
            }
        }
        long point = Math.max(profile.times[highest], lst);
        state.hint(Hint.of(TimeTableReasons.LIGHTEN, task, point - state.max(tasks.starts[task])));
        return state.setMax(tasks.demands[task], capacity - profile.heights[highest] + profile.demand[task]);
    }

    /** An optional task, one that may have no duration or no demand, stays away if it fits nowhere. */
    private static boolean dismiss(State state, Tasks tasks, Profile profile, int task, long capacity) {
        long duration = state.min(tasks.durations[task]);
        long demand = state.min(tasks.demands[task]);
        int optional = duration == 0 ? tasks.durations[task] : tasks.demands[task];
        if ((duration == 0) == (demand == 0) || state.isFixed(optional)) {
            return true;
        }
        long least = state.next(optional, 0);
        long length = duration == 0 ? least : duration;
        long room = capacity - (demand == 0 ? least : demand);
        for (long start = state.min(tasks.starts[task]); start <= state.max(tasks.starts[task]); ) {
            int segment = profile.firstConflict(task, profile.segmentAt(start), start + length, room);
            if (segment == Profile.NONE) {
                return true;
            }
            start = profile.times[segment + 1];
        }
        state.hint(Hint.of(TimeTableReasons.DISMISS, task, 0));
        return state.setMax(optional, least - 1);
    }
}
