package dev.whittle.engine.constraint.scheduling;

import dev.whittle.engine.domain.Values;
import dev.whittle.engine.kernel.Event;
import dev.whittle.engine.kernel.Explanation;
import dev.whittle.engine.kernel.Priority;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.kernel.Status;
import dev.whittle.engine.kernel.Subscriptions;
import dev.whittle.engine.kernel.Workspace;
import dev.whittle.engine.model.Poster;
import java.util.stream.IntStream;

/**
 * Keeps every task out of the times at which the compulsory parts of the others leave it no room, and bounds durations,
 * demands and the capacity in the same way. It alone decides the cumulative constraint, for any values.
 */
final class TimeTable extends ResourcePropagator {
    /** A push over more task lengths than this is one jump, so that its cost does not grow with the horizon. */
    private static final int MOST_STEPS = 4;

    private final Workspace<Profile> profiles;
    private final Workspace<TimeTableReasons> reasons;
    /** Whether only the starts were open from the beginning. */
    private final boolean rigid;
    /** Whether to push past one point at a time, which gives the most general explanations. */
    private final boolean stepwise;

    private final long totalDemand;

    TimeTable(Poster poster, Tasks tasks) {
        super(poster, tasks);
        profiles = poster.workspace(() -> new Profile(tasks));
        reasons = poster.workspace(() -> new TimeTableReasons(tasks));
        rigid = tasks.areRigid(poster);
        stepwise = poster.isLearning();
        totalDemand = IntStream.of(tasks.demands)
                .mapToLong(demand -> poster.domain(demand).max())
                .reduce(0, Values::saturatedSum);
    }

    @Override
    public void subscribe(Subscriptions subscriptions) {
        tasks.subscribe(subscriptions, Event.DOMAIN);
    }

    @Override
    public Priority priority() {
        return Priority.COSTLY;
    }

    @Override
    public Status propagate(State state) {
        if (state.min(tasks.capacity) >= totalDemand) {
            return Status.SUBSUMED;
        }
        Profile profile = state.workspace(profiles);
        long capacity = state.max(tasks.capacity);
        profile.build(state, capacity);
        long peak = profile.heights[profile.peak];
        state.hint(Hint.of(TimeTableReasons.PEAK, profile.peakTask, profile.peakMiddle()));
        if (!state.setMin(tasks.capacity, peak)) {
            return Status.FAILED;
        }
        boolean settled = true;
        boolean grown = false;
        for (int task = 0; task < tasks.size; task++) {
            if (isSettled(state, profile, task)) {
                continue;
            }
            settled = false;
            if (!narrow(state, profile, task, capacity)) {
                return Status.FAILED;
            }
            grown |= hasGrown(state, profile, task);
        }
        return settled ? Status.SUBSUMED : grown || !rigid ? Status.ACTIVE : Status.FIXPOINT;
    }

    @Override
    public boolean isRedundantFor(State state, int variable) {
        return variable == tasks.capacity && state.max(variable) >= totalDemand;
    }

    @Override
    public void explain(Explanation why) {
        why.workspace(reasons).explain(why, why.workspace(profiles));
    }

    /** Whether the profile holds all that the task can ever use. */
    private boolean isSettled(State state, Profile profile, int task) {
        if (rigid) {
            return profile.est[task] == profile.lst[task];
        }
        long longest = state.max(tasks.durations[task]);
        long highest = state.max(tasks.demands[task]);
        return longest == 0
                || highest == 0
                || (profile.est[task] == profile.lst[task]
                        && profile.duration[task] == longest
                        && profile.demand[task] == highest);
    }

    private boolean hasGrown(State state, Profile profile, int task) {
        long est = state.min(tasks.starts[task]);
        long lst = state.max(tasks.starts[task]);
        return lst < est + profile.duration[task] && (est != profile.est[task] || lst != profile.lst[task]);
    }

    private boolean narrow(State state, Profile profile, int task, long capacity) {
        long duration = profile.duration[task];
        long demand = profile.demand[task];
        if ((!rigid || demand > capacity) && !Sizes.fitCapacity(state, tasks, profile, task, capacity)) {
            return false;
        }
        long room = capacity - demand;
        if (duration > 0 && demand > 0 && profile.heights[profile.peak] > room) {
            if (!delay(state, profile, task, room) || !hasten(state, profile, task, room)) {
                return false;
            }
        }
        return rigid || Sizes.fitProfile(state, tasks, profile, task, capacity);
    }

    private boolean delay(State state, Profile profile, int task, long room) {
        int start = tasks.starts[task];
        long duration = profile.duration[task];
        for (long est = state.min(start); profile.meets(est, duration); est = state.min(start)) {
            int segment = profile.firstConflict(task, profile.segmentAt(est), est + duration, room);
            if (segment == Profile.NONE) {
                return true;
            }
            long end = profile.times[segment + 1];
            state.hint(Hint.of(TimeTableReasons.DELAY, task, Math.max(profile.times[segment], est) - est));
            if (!state.setMin(start, takesSteps(est, end, duration) ? Math.min(end, est + duration) : end)) {
                return false;
            }
        }
        return true;
    }

    private boolean hasten(State state, Profile profile, int task, long room) {
        int start = tasks.starts[task];
        long duration = profile.duration[task];
        for (long lst = state.max(start); profile.meets(lst, duration); lst = state.max(start)) {
            long last = lst + duration - 1;
            int segment = profile.lastConflict(task, profile.segmentAt(last), lst, room);
            if (segment == Profile.NONE) {
                return true;
            }
            long begin = profile.times[segment];
            state.hint(Hint.of(TimeTableReasons.HASTEN, task, Math.min(profile.times[segment + 1] - 1, last) - lst));
            if (!state.setMax(start, (takesSteps(begin, lst, duration) ? Math.max(begin, lst) : begin) - duration)) {
                return false;
            }
        }
        return true;
    }

    private boolean takesSteps(long from, long to, long duration) {
        return stepwise && to / MOST_STEPS - from / MOST_STEPS <= duration;
    }
}
