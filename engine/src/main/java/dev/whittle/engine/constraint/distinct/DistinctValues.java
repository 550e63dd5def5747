package dev.whittle.engine.constraint.distinct;

import dev.whittle.engine.constraint.values.Words;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.kernel.Event;
import dev.whittle.engine.kernel.Explanation;
import dev.whittle.engine.kernel.Priority;
import dev.whittle.engine.kernel.Propagator;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.kernel.Status;
import dev.whittle.engine.kernel.Subscriptions;
import dev.whittle.engine.model.Poster;

/** Removes the value of each fixed variable from the others, once, unless it is excepted. */
final class DistinctValues extends Propagator {
    private final int[] variables;
    private final IntSet excepted;
    private final int words;

    /** The scratch set of the variables whose value has not been removed from the others. */
    private final int openAt;

    DistinctValues(Poster poster, int[] variables, IntSet excepted) {
        this.variables = variables;
        this.excepted = excepted;
        words = Words.needed(variables.length);
        openAt = poster.scratch(Words.full(variables.length));
    }

    @Override
    public void subscribe(Subscriptions subscriptions) {
        subscriptions.on(variables, Event.FIXED);
    }

    @Override
    public Priority priority() {
        return Priority.LINEAR;
    }

    @Override
    public Status propagate(State state) {
        boolean again;
        do {
            again = false;
            for (int word = 0; word < words; word++) {
                for (long rest = state.scratch(openAt + word); rest != 0; rest &= rest - 1) {
                    int index = Words.lowest(word, rest);
                    if (state.isFixed(variables[index])) {
                        state.setScratch(openAt + word, state.scratch(openAt + word) & ~(1L << index));
                        if (!removeFromOthers(state, index)) {
                            return Status.FAILED;
                        }
                        again = true;
                    }
                }
            }
        } while (again);
        return Words.count(state, openAt, words) <= 1 ? Status.SUBSUMED : Status.FIXPOINT;
    }

    private boolean removeFromOthers(State state, int index) {
        long value = state.min(variables[index]);
        if (excepted.contains(value)) {
            return true;
        }
        state.hint(index);
        for (int word = 0; word < words; word++) {
            for (long rest = state.scratch(openAt + word); rest != 0; rest &= rest - 1) {
                if (!state.remove(variables[Words.lowest(word, rest)], value)) {
                    return false;
                }
            }
        }
        return true;
    }

    @Override
    public boolean isRedundantFor(State state, int variable) {
        return Words.count(state, openAt, words) == 2;
    }

    @Override
    public void explain(Explanation why) {
        why.equal(variables[(int) why.hint()], why.value());
    }
}
