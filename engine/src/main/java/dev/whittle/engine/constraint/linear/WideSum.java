package dev.whittle.engine.constraint.linear;

import dev.whittle.engine.constraint.logic.Conditional;
import dev.whittle.engine.constraint.logic.Control;
import dev.whittle.engine.kernel.Event;
import dev.whittle.engine.kernel.Explanation;
import dev.whittle.engine.kernel.Inequalities;
import dev.whittle.engine.kernel.Priority;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.kernel.Status;
import dev.whittle.engine.kernel.Subscriptions;
import java.math.BigInteger;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * A control of {@code sum = constant} or {@code sum <= constant} whose numbers may not fit 64 bits. It is exact and
 * slow, and serves mostly until the root has bounded variables that were declared without bounds.
 */
final class WideSum extends Conditional {
    private final int[] variables;
    private final BigInteger[] coefficients;
    private final BigInteger constant;
    private final boolean isEquality;

    /** A strict inequality stays below the constant. */
    WideSum(Control control, LinearTerms terms, boolean isEquality, boolean strict) {
        super(control);
        this.isEquality = isEquality;
        Map<Integer, BigInteger> merged = new TreeMap<>();
        for (int i = 0; i < terms.size(); i++) {
            merged.merge(terms.variables()[i], BigInteger.valueOf(terms.coefficients()[i]), BigInteger::add);
        }
        merged.values().removeIf(coefficient -> coefficient.signum() == 0);
        variables = merged.keySet().stream().mapToInt(Integer::intValue).toArray();
        coefficients = merged.values().toArray(new BigInteger[0]);
        constant = BigInteger.valueOf(terms.constant()).subtract(strict ? BigInteger.ONE : BigInteger.ZERO);
    }

    @Override
    public void subscribe(Subscriptions subscriptions) {
        subscriptions.onLiteral(control);
        subscriptions.on(variables, Event.BOUNDS);
    }

    @Override
    public Priority priority() {
        return Priority.LINEAR;
    }

    @Override
    public Status propagate(State state) {
        BigInteger rise = constant.subtract(extreme(state, -1));
        BigInteger fall = extreme(state, 1).subtract(constant);
        boolean impossible = rise.signum() < 0 || (isEquality && fall.signum() < 0);
        boolean certain = fall.signum() <= 0 && (!isEquality || rise.signum() == 0) && !impossible;
        if (state.isTrue(control)) {
            if (!forces || certain) {
                return Status.SUBSUMED;
            }
            // One side at a time, since narrowing for the first outdates the slack of the second.
            return impossible
                    ? Status.FAILED
                    : narrow(state, 1, rise) || !isEquality ? Status.ACTIVE : lift(state, fall);
        }
        if (state.isFalse(control)) {
            if (!forbids || impossible) {
                return Status.SUBSUMED;
            }
            return certain ? Status.FAILED : isEquality ? Status.FIXPOINT : lift(state, fall.subtract(BigInteger.ONE));
        }
        if (impossible) {
            return fails(state);
        }
        return certain ? holds(state) : Status.FIXPOINT;
    }

    private Status lift(State state, BigInteger fall) {
        narrow(state, -1, fall);
        return Status.ACTIVE;
    }

    /** Keeps each term of {@code sign * sum} within the slack of its minimum, and says whether a bound moved. */
    private boolean narrow(State state, int sign, BigInteger slack) {
        boolean moved = false;
        for (int i = 0; i < variables.length; i++) {
            int variable = variables[i];
            BigInteger steps = slack.divide(coefficients[i].abs());
            if (steps.compareTo(BigInteger.valueOf(state.max(variable) - state.min(variable))) < 0) {
                moved |= sign == coefficients[i].signum()
                        ? state.setMax(variable, state.min(variable) + steps.longValue())
                        : state.setMin(variable, state.max(variable) - steps.longValue());
            }
        }
        return moved;
    }

    /** The greatest value of the sum for the sign 1, and the least for -1. */
    private BigInteger extreme(State state, int sign) {
        BigInteger total = BigInteger.ZERO;
        for (int i = 0; i < variables.length; i++) {
            long value = coefficients[i].signum() == sign ? state.max(variables[i]) : state.min(variables[i]);
            total = total.add(coefficients[i].multiply(BigInteger.valueOf(value)));
        }
        return total;
    }

    @Override
    protected boolean canSatisfy(State state, int variable) {
        return false;
    }

    @Override
    protected boolean canViolate(State state, int variable) {
        return isEquality;
    }

    @Override
    protected void listAssuming(Inequalities listed, boolean holds) {
        if (holds) {
            listAtMost(listed, 1, constant);
        }
        if (holds == isEquality) {
            listAtMost(listed, -1, holds ? constant.negate() : constant.negate().subtract(BigInteger.ONE));
        }
    }

    /** Lists {@code sign * sum <= limit}, if its numbers and their negations fit. */
    private void listAtMost(Inequalities listed, int sign, BigInteger limit) {
        if (Stream.concat(Stream.of(limit), Stream.of(coefficients))
                .allMatch(number -> number.abs().bitLength() < Long.SIZE)) {
            for (int i = 0; i < variables.length; i++) {
                listed.term(sign * coefficients[i].longValue(), variables[i]);
            }
            listed.atMost(limit.longValue());
        }
    }

    @Override
    protected void explainAssuming(Explanation why, boolean holds, int pruned) {
        for (int variable : variables) {
            why.bounds(variable);
        }
    }
}
