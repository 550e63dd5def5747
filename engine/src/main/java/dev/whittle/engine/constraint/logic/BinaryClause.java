package dev.whittle.engine.constraint.logic;

import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.kernel.Clausal;
import dev.whittle.engine.kernel.Explanation;
import dev.whittle.engine.kernel.Literal;
import dev.whittle.engine.kernel.Propagator;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.kernel.Status;
import dev.whittle.engine.kernel.Subscriptions;
import java.util.List;
import java.util.function.Consumer;

/** One of two literals is true. */
final class BinaryClause extends Propagator implements Clausal {
    private final int first;
    private final int second;
    private final boolean hidden;

    BinaryClause(int first, int second, boolean hidden) {
        this.first = first;
        this.second = second;
        this.hidden = hidden;
    }

    @Override
    public void subscribe(Subscriptions subscriptions) {
        Literals.subscribeInClause(subscriptions, first, hidden);
        Literals.subscribeInClause(subscriptions, second, hidden);
    }

    @Override
    public Status propagate(State state) {
        if (state.isFalse(first)) {
            return Status.subsumedIf(state.setTrue(second));
        }
        if (state.isFalse(second)) {
            return Status.subsumedIf(state.setTrue(first));
        }
        return state.isTrue(first) || state.isTrue(second) ? Status.SUBSUMED : Status.FIXPOINT;
    }

    @Override
    public boolean isRedundantFor(State state, int variable) {
        return true;
    }

    @Override
    public void explain(Explanation why) {
        why.literal(Literal.not(why.variable() == Literal.variable(first) ? second : first));
    }

    @Override
    public void forEachClause(Consumer<List<Atom>> sink) {
        sink.accept(List.of(Clausal.atom(first), Clausal.atom(second)));
    }
}
