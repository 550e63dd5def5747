package dev.whittle.engine.constraint.scheduling;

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
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Poster;

/**
 * Decides a {@link SetupDisjunctive} pair by pair: a task that cannot precede another follows it, by their set-up time,
 * and by the direct one once no third task fits between them. A hint is the ordered pair and a rule.
 */
final class SetupPairs extends Propagator {
    private enum Rule {
        /** The first task is present, and the second fits neither before it nor after it. */
        EXCLUSION,
        GAP,
        DIRECT_GAP
    }

    private static final Rule[] RULES = Rule.values();

    private final SetupDisjunctive machine;
    private final int[] starts;
    private final int[] durations;
    private final int[] presences;

    private SetupPairs(Poster poster, SetupDisjunctive machine) {
        this.machine = machine;
        starts = poster.variables(machine.starts());
        durations = poster.variables(machine.durations());
        presences = poster.variables(machine.presences());
    }

    /** What posts the propagator, for a machine whose present tasks have a duration. */
    static Constraint constraint(SetupDisjunctive machine) {
        return new Posted(machine);
    }

    private record Posted(SetupDisjunctive machine) implements Constraint {
        @Override
        public boolean isSatisfiedBy(long[] values) {
            return machine.isSatisfiedBy(values);
        }

        @Override
        public void post(Poster poster) {
            poster.add(new SetupPairs(poster, machine));
        }
    }

    @Override
    public void subscribe(Subscriptions subscriptions) {
        subscriptions.on(starts, Event.BOUNDS);
        subscriptions.on(durations, Event.BOUNDS);
        subscriptions.on(presences, Event.FIXED);
    }

    @Override
    public Priority priority() {
        return Priority.COSTLY;
    }

    @Override
    public Status propagate(State state) {
        boolean decided = isDecided(state);
        for (int task = 0; task < starts.length; task++) {
            if (state.min(presences[task]) == 0) {
                continue;
            }
            state.addWork(starts.length / 2);
            for (int other = 0; other < starts.length; other++) {
                boolean follows = other != task && state.max(presences[other]) == 1 && !mayPrecede(state, other, task);
                if (follows && !follow(state, task, other)) {
                    return Status.FAILED;
                }
            }
        }
        return decided ? Status.SUBSUMED : Status.ACTIVE;
    }

    private boolean isDecided(State state) {
        for (int task = 0; task < starts.length; task++) {
            boolean fixed =
                    state.isFixed(presences[task]) && state.isFixed(starts[task]) && state.isFixed(durations[task]);
            if (!fixed && state.max(presences[task]) == 1) {
                return false;
            }
        }
        return true;
    }

    /** The first task is present, and the second cannot precede it. */
    private boolean follow(State state, int first, int second) {
        if (!mayPrecede(state, first, second)) {
            state.hint(hint(first, second, Rule.EXCLUSION));
            return state.setMax(presences[second], 0);
        }
        if (state.min(presences[second]) == 0) {
            return true;
        }
        long gap = machine.gap(first, second);
        long direct = machine.directGap(first, second);
        boolean adjacent = direct > gap && isShort(state, first, second, direct) && areAdjacent(state, first, second);
        gap = adjacent ? direct : gap;
        state.hint(hint(first, second, adjacent ? Rule.DIRECT_GAP : Rule.GAP));
        if (!state.setMin(starts[second], Math.min(Values.MAX + 1, readyAt(state, first, gap)))) {
            return false;
        }
        long latest = Values.saturatedSum(state.max(starts[second]) - gap, -state.min(durations[first]));
        return state.setMax(starts[first], Math.max(Values.MIN - 1, latest));
    }

    /** Whether a gap would move a bound. */
    private boolean isShort(State state, int first, int second, long gap) {
        long distance = state.min(durations[first]) + gap;
        return state.min(starts[second]) - state.min(starts[first]) < distance
                || state.max(starts[second]) - state.max(starts[first]) < distance;
    }

    private boolean areAdjacent(State state, int first, int second) {
        state.addWork(starts.length / 4);
        for (int third = 0; third < starts.length; third++) {
            if (third != first
                    && third != second
                    && state.max(presences[third]) == 1
                    && mayPrecede(state, first, third)
                    && mayPrecede(state, third, second)) {
                return false;
            }
        }
        return true;
    }

    private boolean mayPrecede(Domains domains, int first, int second) {
        return starts[first] != starts[second]
                && readyAt(domains, first, machine.gap(first, second)) <= domains.max(starts[second]);
    }

    private long readyAt(Domains domains, int task, long gap) {
        return Values.saturatedSum(domains.min(starts[task]) + domains.min(durations[task]), gap);
    }

    @Override
    public void explain(Explanation why) {
        Rule rule = RULES[(int) (why.hint() % RULES.length)];
        int first = (int) (why.hint() / RULES.length / starts.length);
        int second = (int) (why.hint() / RULES.length % starts.length);
        why.atLeast(presences[first], 1);
        addCannotPrecede(why, second, first);
        if (rule == Rule.EXCLUSION) {
            addCannotPrecede(why, first, second);
            return;
        }
        why.atLeast(presences[second], 1);
        why.atLeast(durations[first], why.min(durations[first]));
        long distance = why.min(durations[first])
                + (rule == Rule.GAP ? machine.gap(first, second) : machine.directGap(first, second));
        if (why.relation() == Relation.AT_LEAST) {
            why.atLeast(starts[first], Math.max(Values.MIN, Values.saturatedSum(why.value(), -distance)));
        } else {
            why.atMost(starts[second], Math.min(Values.MAX, Values.saturatedSum(why.value(), distance)));
        }
        for (int third = 0; rule == Rule.DIRECT_GAP && third < starts.length; third++) {
            if (third != first && third != second) {
                addNotBetween(why, first, third, second);
            }
        }
    }

    private void addNotBetween(Explanation why, int first, int third, int second) {
        if (why.max(presences[third]) == 0) {
            why.atMost(presences[third], 0);
        } else if (mayPrecede(why, first, third)) {
            addCannotPrecede(why, third, second);
        } else {
            addCannotPrecede(why, first, third);
        }
    }

    private void addCannotPrecede(Explanation why, int first, int second) {
        if (starts[first] == starts[second]) {
            return;
        }
        why.atLeast(starts[first], why.min(starts[first]));
        why.atLeast(durations[first], why.min(durations[first]));
        why.atMost(starts[second], Math.min(Values.MAX, readyAt(why, first, machine.gap(first, second)) - 1));
    }

    private long hint(int first, int second, Rule rule) {
        return ((long) first * starts.length + second) * RULES.length + rule.ordinal();
    }
}
