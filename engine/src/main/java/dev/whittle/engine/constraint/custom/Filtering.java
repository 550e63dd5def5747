package dev.whittle.engine.constraint.custom;

import dev.whittle.engine.kernel.Explanation;
import dev.whittle.engine.kernel.Literal;
import dev.whittle.engine.kernel.Priority;
import dev.whittle.engine.kernel.Propagator;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.kernel.Status;
import dev.whittle.engine.kernel.Subscriptions;
import java.util.Arrays;

/** Lets a filter prune while the control is true, and judges each full assignment, however little the filter does. */
final class Filtering extends Propagator {
    private final Filter filter;
    private final int[] variables;
    private final long[] parameters;
    private final int control;

    Filtering(Filter filter, int[] variables, long[] parameters, int control) {
        this.filter = filter;
        this.variables = variables;
        this.parameters = parameters;
        this.control = control;
    }

    @Override
    public void subscribe(Subscriptions subscriptions) {
        subscriptions.on(variables, filter.event());
        subscriptions.onLiteral(control);
    }

    @Override
    public Priority priority() {
        return Priority.COSTLY;
    }

    @Override
    public Status propagate(State state) {
        if (state.isTrue(control) && !filter.prune(state, variables, parameters)) {
            return Status.FAILED;
        }
        for (int variable : variables) {
            if (!state.isFixed(variable)) {
                return Status.ACTIVE;
            }
        }
        long[] values = Arrays.stream(variables).mapToLong(state::min).toArray();
        state.hint(Filter.UNEXPLAINED);
        return Status.subsumedIf(
                state.setTrue(filter.isSatisfiedBy(values, parameters) ? control : Literal.not(control)));
    }

    @Override
    public void explain(Explanation why) {
        if (why.hint() == Filter.UNEXPLAINED) {
            why.wholeScope();
        } else {
            why.literal(control);
            filter.explain(why, variables, parameters);
        }
    }
}
