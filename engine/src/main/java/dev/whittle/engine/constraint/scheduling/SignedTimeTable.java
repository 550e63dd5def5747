package dev.whittle.engine.constraint.scheduling;

import dev.whittle.engine.constraint.common.View;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.domain.Values;
import dev.whittle.engine.kernel.Domains;
import dev.whittle.engine.kernel.Event;
import dev.whittle.engine.kernel.Explanation;
import dev.whittle.engine.kernel.Priority;
import dev.whittle.engine.kernel.Propagator;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.kernel.Status;
import dev.whittle.engine.kernel.Subscriptions;
import dev.whittle.engine.kernel.Workspace;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Poster;

/**
 * One machine of {@link Cumulatives} with demands of either sign (Beldiceanu and Carlsson, "A new multi-resource
 * cumulatives constraint with negative heights", 2002). A task keeps out of the times at which it would overload the
 * machine, and covers those at which the machine is overloaded without it. Through negated views, the bound is a lower one.
 */
final class SignedTimeTable extends Propagator {
    // The rules. A hint's detail is the distance from the task's est to the point in time that the rule looked at.
    private static final int RAISES_BOUND = 1;
    private static final int DELAYS = 2;
    private static final int HASTENS = 3;
    private static final int DISMISSES = 4;
    private static final int SUMMONS = 5;
    private static final int LIGHTENS = 6;

    private static final int NO_TASK = -1;

    /** Its demands and capacity are views. */
    private final Tasks tasks;

    private final int[] runs;
    private final Workspace<SignedProfile> profiles;

    private SignedTimeTable(Poster poster, Machine machine) {
        Tasks given = machine.tasks;
        tasks = new Tasks(
                poster.variables(given.starts),
                poster.variables(given.durations),
                View.negateIf(!machine.upper, poster.variables(given.demands)),
                View.negateIf(!machine.upper, poster.variable(given.capacity)));
        runs = poster.variables(machine.runs);
        profiles = poster.workspace(() -> new SignedProfile(given.size));
    }

    /** At least one task, each with a Boolean that says whether it runs here. Only rewriting makes this constraint. */
    static final class Machine implements Constraint {
        private final Tasks tasks;
        private final int[] runs;
        private final boolean upper;

        Machine(Tasks tasks, int[] runs, boolean upper) {
            this.tasks = tasks;
            this.runs = runs;
            this.upper = upper;
        }

        @Override
        public boolean isSatisfiedBy(long[] values) {
            return Cumulatives.keepsBound(tasks, task -> values[runs[task]] == 1, upper, values);
        }

        @Override
        public void post(Poster poster) {
            poster.add(new SignedTimeTable(poster, this));
        }
    }

    @Override
    public void subscribe(Subscriptions subscriptions) {
        subscriptions.on(tasks.starts, Event.BOUNDS);
        subscriptions.on(tasks.durations, Event.BOUNDS);
        subscriptions.on(runs, Event.BOUNDS);
        for (int demand : tasks.demands) {
            subscriptions.on(View.variable(demand), Event.BOUNDS);
        }
        subscriptions.on(View.variable(tasks.capacity), Event.BOUNDS);
    }

    @Override
    public Priority priority() {
        return Priority.COSTLY;
    }

    @Override
    public Status propagate(State state) {
        boolean settled = isSettled(state);
        SignedProfile profile = state.workspace(profiles);
        profile.build(state, tasks, runs);
        for (int segment = 0; segment < profile.count; segment++) {
            if (profile.occupants[segment] != SignedProfile.IDLE) {
                hint(state, RAISES_BOUND, profile.occupants[segment], profile.times[segment]);
                if (!View.setMin(state, tasks.capacity, profile.load(segment, 0))) {
                    return Status.FAILED;
                }
            }
        }
        for (int task = 0; task < tasks.size && !settled; task++) {
            if (state.max(runs[task]) == 1 && !(keepOut(state, profile, task) && fill(state, profile, task))) {
                return Status.FAILED;
            }
        }
        return settled ? Status.SUBSUMED : Status.ACTIVE;
    }

    private boolean isSettled(State state) {
        for (int task = 0; task < tasks.size; task++) {
            if (state.max(runs[task]) == 1
                    && !(state.isFixed(runs[task])
                            && state.isFixed(tasks.starts[task])
                            && state.isFixed(tasks.durations[task])
                            && state.isFixed(View.variable(tasks.demands[task])))) {
                return false;
            }
        }
        return true;
    }

    private boolean keepOut(State state, SignedProfile profile, int task) {
        int start = tasks.starts[task];
        long duration = state.min(tasks.durations[task]);
        boolean sure = state.min(runs[task]) == 1;
        long[] times = profile.times;
        for (int segment = profile.segmentFrom(state.min(start));
                duration > 0 && segment < profile.count && times[segment] < state.min(start) + duration;
                segment++) {
            long point = Math.max(times[segment], sure ? state.min(start) : state.max(start));
            if (point < Math.min(times[segment + 1], state.min(start) + duration)
                    && blocks(state, profile, task, segment)) {
                hint(state, sure ? DELAYS : DISMISSES, task, point);
                if (!(sure ? state.setMin(start, times[segment + 1]) : state.setMax(runs[task], 0))) {
                    return false;
                }
            }
        }
        return !sure || duration == 0 || hasten(state, profile, task, duration);
    }

    private boolean hasten(State state, SignedProfile profile, int task, long duration) {
        int start = tasks.starts[task];
        long[] times = profile.times;
        for (int segment = profile.segmentFrom(state.max(start) + duration - 1);
                segment >= 0 && times[segment + 1] > state.max(start);
                segment--) {
            long point = Math.min(times[segment + 1], state.max(start) + duration) - 1;
            if (point >= times[segment] && blocks(state, profile, task, segment)) {
                hint(state, HASTENS, task, point);
                if (!state.setMax(start, times[segment] - duration)) {
                    return false;
                }
            }
        }
        return true;
    }

    private boolean blocks(State state, SignedProfile profile, int task, int segment) {
        return profile.load(segment, profile.demand[task] - profile.own(task, segment))
                > View.max(state, tasks.capacity);
    }

    /** Where the machine is busy, the task runs if it is needed, and demands no more than the others leave. */
    private boolean fill(State state, SignedProfile profile, int task) {
        int start = tasks.starts[task];
        int duration = tasks.durations[task];
        for (int segment = profile.segmentFrom(state.min(start));
                segment < profile.count && profile.times[segment] < state.max(start) + state.max(duration);
                segment++) {
            if (profile.occupants[segment] == SignedProfile.IDLE) {
                continue;
            }
            long first = profile.times[segment];
            long room = Values.saturatedSum(
                    View.max(state, tasks.capacity), -profile.load(segment, -profile.own(task, segment)));
            if (room < 0 && !(summon(state, task, first) && summon(state, task, profile.times[segment + 1] - 1))) {
                return false;
            }
            hint(state, LIGHTENS, task, first);
            if (covers(state, task, first, first) && !View.setMax(state, tasks.demands[task], room)) {
                return false;
            }
        }
        return true;
    }

    /** Makes the task run at a point, unless it is known to. */
    private boolean summon(State state, int task, long point) {
        if (covers(state, task, point, point)) {
            return true;
        }
        int start = tasks.starts[task];
        int duration = tasks.durations[task];
        hint(state, SUMMONS, task, point);
        if (!state.setMin(runs[task], 1)) {
            return false;
        }
        hint(state, SUMMONS, task, point);
        if (!state.setMax(start, point) || !state.setMin(start, point + 1 - state.max(duration))) {
            return false;
        }
        hint(state, SUMMONS, task, point);
        return state.setMin(duration, Values.saturatedSum(point + 1, -state.max(start)));
    }

    private void hint(State state, int rule, int task, long point) {
        state.hint(Hint.of(rule, task, point - state.min(tasks.starts[task])));
    }

    private boolean covers(Domains domains, int task, long from, long to) {
        return domains.min(runs[task]) == 1
                && domains.max(tasks.starts[task]) <= from
                && domains.min(tasks.starts[task]) + domains.min(tasks.durations[task]) > to;
    }

    @Override
    public void explain(Explanation why) {
        if (why.hint() == Hint.UNKNOWN) {
            why.wholeScope();
            return;
        }
        int rule = Hint.rule(why.hint());
        int task = Hint.task(why.hint());
        long point = why.min(tasks.starts[task]) + Hint.detail(why.hint());
        if (rule != RAISES_BOUND) {
            View.atMost(why, tasks.capacity, View.max(why, tasks.capacity));
        }
        switch (rule) {
            case RAISES_BOUND, LIGHTENS -> {
                addCover(why, task, point, point);
                addLoad(why, rule == LIGHTENS ? task : NO_TASK, point, point);
            }
            case SUMMONS -> explainSummons(why, task, point);
            default -> explainKeptOut(why, rule, task, point);
        }
    }

    private void explainKeptOut(Explanation why, int rule, int task, long point) {
        long duration = why.min(tasks.durations[task]);
        why.atLeast(tasks.durations[task], duration);
        View.atLeast(why, tasks.demands[task], View.min(why, tasks.demands[task]));
        if (rule != DISMISSES) {
            why.equal(runs[task], 1);
        }
        if (rule != HASTENS) {
            why.atLeast(tasks.starts[task], point - duration + 1);
        }
        if (rule != DELAYS) {
            why.atMost(tasks.starts[task], point);
        }
        long from = rule == HASTENS ? Math.min(point, why.value() + duration) : point;
        addLoad(why, task, from, rule == DELAYS ? Math.max(point, why.value() - 1) : point);
    }

    private void explainSummons(Explanation why, int task, long point) {
        int occupant = 0;
        while (!covers(why, occupant, point, point)) {
            occupant++;
        }
        addCover(why, occupant, point, point);
        addLoad(why, task, point, point);
        if (why.variable() == tasks.starts[task] && why.relation() == Relation.AT_LEAST) {
            why.atMost(tasks.durations[task], why.max(tasks.durations[task]));
        }
        if (why.variable() == tasks.durations[task]) {
            why.atMost(tasks.starts[task], why.max(tasks.starts[task]));
        }
    }

    /** Adds why the other tasks demand at least what the profile said throughout {@code from..to}. */
    private void addLoad(Explanation why, int except, long from, long to) {
        for (int task = 0; task < tasks.size; task++) {
            if (task == except) {
                continue;
            }
            long least = View.min(why, tasks.demands[task]);
            if (least > 0 && covers(why, task, from, to)) {
                addCover(why, task, from, to);
                View.atLeast(why, tasks.demands[task], least);
            } else if (least >= 0 || !addAbsence(why, task, from, to)) {
                View.atLeast(why, tasks.demands[task], Math.min(least, 0));
            }
        }
    }

    private void addCover(Explanation why, int task, long from, long to) {
        long duration = why.min(tasks.durations[task]);
        why.equal(runs[task], 1);
        why.atMost(tasks.starts[task], from);
        why.atLeast(tasks.starts[task], to - duration + 1);
        why.atLeast(tasks.durations[task], duration);
    }

    /** Adds why the task did not run within {@code from..to}, if that was known, and says whether it was. */
    private boolean addAbsence(Explanation why, int task, long from, long to) {
        long longest = why.max(tasks.durations[task]);
        if (why.min(tasks.starts[task]) > to) {
            why.atLeast(tasks.starts[task], to + 1);
        } else if (why.max(runs[task]) == 0) {
            why.equal(runs[task], 0);
        } else if (longest == 0) {
            why.atMost(tasks.durations[task], 0);
        } else if (why.max(tasks.starts[task]) + longest <= from) {
            why.atMost(tasks.starts[task], from - longest);
            why.atMost(tasks.durations[task], longest);
        } else {
            return false;
        }
        return true;
    }
}
