package dev.whittle.engine.constraint.counting;

import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.kernel.Event;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.kernel.Status;
import dev.whittle.engine.kernel.Subscriptions;
import dev.whittle.engine.model.Poster;

/** Counts the variables that equal another. Until that one is fixed, it loses the values whose counts cannot fit. */
final class ValueCount extends PredicateCount {
    private final int sought;
    private final IntSet firstValues;

    ValueCount(Poster poster, int[] variables, int sought, int count) {
        super(poster, variables, count);
        this.sought = sought;
        firstValues = poster.domain(sought);
    }

    @Override
    public void subscribe(Subscriptions subscriptions) {
        for (int variable : variables) {
            if (firstValues.isSingleton()) {
                subscriptions.onValue(variable, firstValues.min());
            } else {
                subscriptions.on(variable, Event.DOMAIN);
            }
        }
        subscriptions.on(sought, Event.DOMAIN);
        subscriptions.on(count, firstValues.isSingleton() ? Event.BOUNDS : Event.DOMAIN);
    }

    @Override
    public Status propagate(State state) {
        return state.isFixed(sought) ? super.propagate(state) : tryEachValue(state);
    }

    private Status tryEachValue(State state) {
        long fewest = Long.MAX_VALUE;
        long most = 0;
        for (long value = state.min(sought); value != Long.MAX_VALUE; value = state.next(sought, value)) {
            int certain = 0;
            int possible = 0;
            for (int variable : variables) {
                if (state.contains(variable, value)) {
                    possible++;
                    certain += state.isFixed(variable) ? 1 : 0;
                }
            }
            if (state.next(count, certain - 1L) <= possible) {
                fewest = Math.min(fewest, certain);
                most = Math.max(most, possible);
            } else if (!state.remove(sought, value)) {
                return Status.FAILED;
            }
        }
        return state.setMin(count, fewest) && state.setMax(count, most) ? Status.ACTIVE : Status.FAILED;
    }

    @Override
    Verdict test(State state, int variable) {
        if (!state.contains(variable, state.min(sought))) {
            return Verdict.FAILS;
        }
        return state.isFixed(variable) ? Verdict.PASSES : Verdict.OPEN;
    }

    @Override
    boolean decide(State state, int variable, boolean passes) {
        return passes ? state.assign(variable, state.min(sought)) : state.remove(variable, state.min(sought));
    }
}
