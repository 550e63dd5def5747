package dev.whittle.engine.constraint.logic;

import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.kernel.Clausal;
import dev.whittle.engine.kernel.Explanation;
import dev.whittle.engine.kernel.Literal;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.kernel.Status;
import dev.whittle.engine.kernel.Subscriptions;
import java.util.List;
import java.util.function.Consumer;

/** A control of an atom. It wakes only when the atom's own value is touched. */
public final class AtomLink extends Conditional implements Clausal {
    private final int variable;
    private final boolean isEquality;
    private final long value;

    private AtomLink(Control control, int variable, boolean isEquality, long value) {
        super(control);
        this.variable = variable;
        this.isEquality = isEquality;
        this.value = value;
    }

    /** For a value no further than one from the range of {@link Values}. */
    public static AtomLink of(Control control, int variable, Relation relation, long value) {
        return switch (relation) {
            case AT_MOST -> new AtomLink(control, variable, false, value);
            case EQUAL -> new AtomLink(control, variable, true, value);
            case AT_LEAST -> new AtomLink(control.ofOpposite(), variable, false, value - 1);
            case NOT_EQUAL -> new AtomLink(control.ofOpposite(), variable, true, value);
        };
    }

    @Override
    public void subscribe(Subscriptions subscriptions) {
        subscriptions.onLiteral(control);
        subscriptions.onValue(variable, value);
    }

    @Override
    public Status propagate(State state) {
        if (state.isTrue(control)) {
            return Status.subsumedIf(
                    !forces || (isEquality ? state.assign(variable, value) : state.setMax(variable, value)));
        }
        if (state.isFalse(control)) {
            return Status.subsumedIf(
                    !forbids || (isEquality ? state.remove(variable, value) : state.setMin(variable, value + 1)));
        }
        if (isEquality ? !state.contains(variable, value) : state.min(variable) > value) {
            return fails(state);
        }
        return (isEquality ? state.isFixed(variable) : state.max(variable) <= value) ? holds(state) : Status.FIXPOINT;
    }

    @Override
    protected boolean canSatisfy(State state, int asked) {
        return true; // or the propagator would be subsumed
    }

    @Override
    protected boolean canViolate(State state, int asked) {
        return true;
    }

    @Override
    protected void explainAssuming(Explanation why, boolean holds, int pruned) {
        if (pruned == Explanation.FAILURE) {
            Relation relation = isEquality ? Relation.EQUAL : Relation.AT_MOST;
            why.add(variable, holds ? relation.opposite() : relation, holds ? relation.oppositeValue(value) : value);
        }
    }

    @Override
    public void forEachClause(Consumer<List<Atom>> sink) {
        Atom atom = new Atom(variable, isEquality ? Relation.EQUAL : Relation.AT_MOST, value);
        if (forces) {
            sink.accept(List.of(Clausal.atom(Literal.not(control)), atom));
        }
        if (forbids) {
            sink.accept(List.of(Clausal.atom(control), atom.negate()));
        }
    }
}
