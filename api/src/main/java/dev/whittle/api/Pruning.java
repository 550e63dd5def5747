package dev.whittle.api;

import dev.whittle.engine.constraint.custom.Filter;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.domain.Values;
import dev.whittle.engine.kernel.State;

/** One run of a user's propagator. Each write leaves its operand's position as the hint for its explanation. */
final class Pruning extends DomainScope implements Propagator.Domains {
    static final int NO_OPERAND = -1;

    private final State state;
    private boolean failed;

    /** Spares users from checking each write. It has no stack trace, so it costs little. */
    private static final class Failure extends RuntimeException {
        private static final long serialVersionUID = 1;

        Failure() {
            super("a domain became empty; let this exception pass", null, false, false);
        }
    }

    Pruning(State state, int[] variables, long[] parameters) {
        super(state, variables, parameters);
        this.state = state;
    }

    /** Returns false on a failure, even one whose exception the propagator caught. */
    boolean by(Propagator propagator) {
        try {
            propagator.propagate(this);
            return !failed;
        } catch (Failure failure) {
            return false;
        }
    }

    @Override
    public long next(int operand, long value) {
        if (value >= max(operand)) {
            return Long.MAX_VALUE;
        }
        return value < min(operand) ? min(operand) : state.next(variables[operand], value);
    }

    @Override
    public void setMin(int operand, long value) {
        write(operand, Relation.AT_LEAST, value);
    }

    @Override
    public void setMax(int operand, long value) {
        write(operand, Relation.AT_MOST, value);
    }

    @Override
    public void assign(int operand, long value) {
        write(operand, Relation.EQUAL, value);
    }

    @Override
    public void remove(int operand, long value) {
        write(operand, Relation.NOT_EQUAL, value);
    }

    @Override
    public void fail() {
        prepare(NO_OPERAND);
        require(false);
    }

    private void write(int operand, Relation relation, long value) {
        if (value < Values.MIN || value > Values.MAX) {
            // The kernel takes no such value, and every value of a variable compares with it as 0 does.
            prepare(Filter.UNEXPLAINED);
            require(relation.holds(0, value));
        } else {
            prepare(operand);
            require(state.apply(variables[operand], relation, value));
        }
    }

    private void prepare(long hint) {
        require(!failed);
        state.hint(hint);
    }

    private void require(boolean consistent) {
        if (!consistent) {
            failed = true;
            throw new Failure();
        }
    }
}
