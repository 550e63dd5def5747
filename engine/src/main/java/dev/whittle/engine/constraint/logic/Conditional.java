package dev.whittle.engine.constraint.logic;

import dev.whittle.engine.kernel.Domains;
import dev.whittle.engine.kernel.Explanation;
import dev.whittle.engine.kernel.Inequalities;
import dev.whittle.engine.kernel.Literal;
import dev.whittle.engine.kernel.Propagator;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.kernel.Status;

/**
 * A propagator for a condition under a {@link Control}: plain, reified or half reified. Each subclass has its own
 * {@code propagate}, built from the small final methods here, because a shared one would dispatch twice.
 */
public abstract class Conditional extends Propagator {
    protected final int control;
    protected final boolean forces;
    protected final boolean forbids;

    protected Conditional(Control control) {
        this.control = control.literal();
        forces = control.forces();
        forbids = control.forbids();
    }

    /** Whether some value of the variable makes the condition hold, whatever values the others have. */
    protected abstract boolean canSatisfy(State state, int variable);

    /** Whether some value of the variable makes the condition fail, whatever values the others have. */
    protected abstract boolean canViolate(State state, int variable);

    /**
     * Explains a pruning that follows from the condition's having the given truth; or, if the variable is
     * {@link Explanation#FAILURE}, why it cannot have it.
     */
    protected abstract void explainAssuming(Explanation why, boolean holds, int variable);

    /** Lists the inequalities that follow from the condition's having the given truth. */
    protected void listAssuming(Inequalities listed, boolean holds) {}

    @Override
    public final void listInequalities(Domains domains, Inequalities listed) {
        boolean holds = domains.isTrue(control);
        if (holds ? forces : forbids && domains.isFalse(control)) {
            listed.givenLiteral(holds ? control : Literal.not(control));
            listAssuming(listed, holds);
        }
    }

    @Override
    public final boolean isRedundantFor(State state, int variable) {
        if (variable == Literal.variable(control)) {
            return true;
        }
        return (!forces || state.isFalse(control) || canSatisfy(state, variable))
                && (!forbids || state.isTrue(control) || canViolate(state, variable));
    }

    @Override
    public final void explain(Explanation why) {
        if (why.isFixed(Literal.variable(control))) {
            boolean holds = why.isTrue(control);
            why.literal(holds ? control : Literal.not(control));
            explainAssuming(why, holds, why.variable());
        } else {
            explainAssuming(why, why.value() != Literal.value(control), Explanation.FAILURE);
        }
    }

    /** Ends a run that found the condition certain, while the control is unfixed. */
    protected final Status holds(State state) {
        return Status.subsumedIf(!forbids || state.setTrue(control));
    }

    /** Ends a run that found the condition impossible, while the control is unfixed. */
    protected final Status fails(State state) {
        return Status.subsumedIf(!forces || state.setTrue(Literal.not(control)));
    }
}
