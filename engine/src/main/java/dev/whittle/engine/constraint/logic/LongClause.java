package dev.whittle.engine.constraint.logic;

import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.kernel.Clausal;
import dev.whittle.engine.kernel.Explanation;
import dev.whittle.engine.kernel.Propagator;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.kernel.Status;
import dev.whittle.engine.kernel.Subscriptions;
import java.util.List;
import java.util.function.Consumer;

/** One of three or more literals is true. Beyond a few, it watches two and looks at the rest only when one falls. */
final class LongClause extends Propagator implements Clausal {
    static final int UNWATCHED = -1;

    private final int[] literals;
    /** A scratch word with the positions of the two watched literals in its halves. */
    private final int watches;

    private final boolean hidden;

    LongClause(int[] literals, int watches, boolean hidden) {
        this.literals = literals;
        this.watches = watches;
        this.hidden = hidden;
    }

    @Override
    public void subscribe(Subscriptions subscriptions) {
        for (int literal : literals) {
            Literals.subscribeInClause(subscriptions, literal, hidden);
        }
    }

    @Override
    public Status propagate(State state) {
        return watches == UNWATCHED ? scan(state) : moveWatches(state);
    }

    private Status scan(State state) {
        int open = 0;
        int last = 0;
        for (int literal : literals) {
            if (state.isTrue(literal)) {
                return Status.SUBSUMED;
            }
            if (!state.isFalse(literal)) {
                open++;
                last = literal;
            }
        }
        return open > 1 ? Status.FIXPOINT : Status.subsumedIf(open == 1 && state.setTrue(last));
    }

    /** All literals before the second watch are false, but for the first watch. */
    private Status moveWatches(State state) {
        long both = state.scratch(watches);
        int first = (int) (both >> Integer.SIZE);
        int second = (int) both;
        if (state.isFalse(literals[first])) {
            first = nextNotFalse(state, second);
            second = first + 1;
        }
        second = nextNotFalse(state, second);
        if (second >= literals.length) {
            return Status.subsumedIf(first < literals.length && state.setTrue(literals[first]));
        }
        long moved = (long) first << Integer.SIZE | second;
        if (moved != both) {
            state.setScratch(watches, moved);
        }
        return state.isTrue(literals[first]) || state.isTrue(literals[second]) ? Status.SUBSUMED : Status.FIXPOINT;
    }

    private int nextNotFalse(State state, int from) {
        int position = from;
        while (position < literals.length && state.isFalse(literals[position])) {
            position++;
        }
        return position;
    }

    @Override
    public boolean isRedundantFor(State state, int variable) {
        return true;
    }

    @Override
    public void explain(Explanation why) {
        Literals.explainAllFalse(why, literals, why.variable());
    }

    @Override
    public void forEachClause(Consumer<List<Atom>> sink) {
        sink.accept(Literals.atoms(literals));
    }
}
