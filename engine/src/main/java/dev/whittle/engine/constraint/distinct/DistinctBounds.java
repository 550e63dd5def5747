package dev.whittle.engine.constraint.distinct;

import dev.whittle.engine.constraint.values.ValueWindows;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.kernel.Domains;
import dev.whittle.engine.kernel.Event;
import dev.whittle.engine.kernel.Explanation;
import dev.whittle.engine.kernel.Priority;
import dev.whittle.engine.kernel.Propagator;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.kernel.Status;
import dev.whittle.engine.kernel.Subscriptions;
import dev.whittle.engine.kernel.Workspace;
import dev.whittle.engine.model.Poster;

/**
 * Moves bounds out of Hall intervals: ranges with just as many values as there are variables confined to them. Maxima
 * are lowered by raising the minima of the negated variables. Explanations follow Downing, Feydy and Stuckey.
 */
final class DistinctBounds extends Propagator {
    private final int[] variables;
    private final Workspace<HallSweep> memory;

    DistinctBounds(Poster poster, int[] variables) {
        this.variables = variables;
        IntSet values = ValueWindows.union(variables, poster::domain);
        memory = poster.workspace(() -> new HallSweep(variables.length, values.max() - values.min()));
    }

    @Override
    public void subscribe(Subscriptions subscriptions) {
        subscriptions.on(variables, Event.BOUNDS);
    }

    @Override
    public Priority priority() {
        return Priority.COSTLY;
    }

    @Override
    public Status propagate(State state) {
        HallSweep sweep = state.workspace(memory);
        if (!raise(state, sweep, false)) {
            return Status.FAILED;
        }
        if (sweep.isAllFixed()) {
            return Status.SUBSUMED;
        }
        if (!sweep.foundHallInterval()) {
            return Status.FIXPOINT;
        }
        return raise(state, sweep, true) ? Status.ACTIVE : Status.FAILED;
    }

    private boolean raise(State state, HallSweep sweep, boolean negated) {
        for (int i = 0; i < variables.length; i++) {
            long min = state.min(variables[i]);
            long max = state.max(variables[i]);
            sweep.lows[i] = negated ? -max : min;
            sweep.highs[i] = negated ? -min : max;
        }
        if (!sweep.run()) {
            state.hint(hint(sweep.overfullEnd(), negated));
            return false;
        }
        for (int k = 0; k < sweep.raised.size(); k++) {
            int index = sweep.raised.get(k);
            long low = sweep.lows[index];
            state.hint(hint(low - 1, negated));
            if (!(negated ? state.setMax(variables[index], -low) : state.setMin(variables[index], low))) {
                return false;
            }
        }
        return true;
    }

    private static long hint(long intervalEnd, boolean negated) {
        return intervalEnd << 1 | (negated ? 1 : 0);
    }

    @Override
    public void explain(Explanation why) {
        boolean negated = (why.hint() & 1) == 1;
        long end = why.hint() >> 1;
        HallSweep sweep = why.workspace(memory);
        for (int i = 0; i < variables.length; i++) {
            int variable = variables[i];
            boolean confined = variable != why.variable() && high(why, variable, negated) <= end;
            sweep.lows[i] = confined ? low(why, variable, negated) : Long.MIN_VALUE;
        }
        long start = why.isFailure()
                ? sweep.startOfFullInterval(end, end, 1)
                : sweep.startOfFullInterval(low(why, why.variable(), negated), end, 0);
        long wanted = end - start + (why.isFailure() ? 2 : 1);
        for (int i = 0; wanted > 0; i++) {
            if (sweep.lows[i] >= start) {
                why.atLeast(variables[i], negated ? -end : start);
                why.atMost(variables[i], negated ? -start : end);
                wanted--;
            }
        }
        if (!why.isFailure()) {
            why.add(why.variable(), why.relation(), negated ? -start : start);
        }
    }

    private static long low(Domains domains, int variable, boolean negated) {
        return negated ? -domains.max(variable) : domains.min(variable);
    }

    private static long high(Domains domains, int variable, boolean negated) {
        return -low(domains, variable, !negated);
    }
}
