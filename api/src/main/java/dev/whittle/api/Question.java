package dev.whittle.api;

import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.domain.Values;
import dev.whittle.engine.kernel.Explanation;

/** The kernel's question to a user's propagator. It refuses a false fact, from which the search would learn a falsehood. */
final class Question extends DomainScope implements Propagator.Explanation {
    private final Explanation why;

    Question(Explanation why, int[] variables, long[] parameters) {
        super(why, variables, parameters);
        this.why = why;
    }

    @Override
    public Propagator.Change change() {
        if (why.isFailure()) {
            return Propagator.Change.FAIL;
        }
        return switch (why.relation()) {
            case AT_LEAST -> Propagator.Change.SET_MIN;
            case AT_MOST -> Propagator.Change.SET_MAX;
            case EQUAL -> Propagator.Change.ASSIGN;
            case NOT_EQUAL -> Propagator.Change.REMOVE;
        };
    }

    @Override
    public int changedOperand() {
        return (int) why.hint();
    }

    @Override
    public long changedValue() {
        return why.value();
    }

    @Override
    public void becauseAtLeast(int operand, long value) {
        add(operand, Relation.AT_LEAST, value);
    }

    @Override
    public void becauseAtMost(int operand, long value) {
        add(operand, Relation.AT_MOST, value);
    }

    @Override
    public void becauseEqual(int operand, long value) {
        add(operand, Relation.EQUAL, value);
    }

    @Override
    public void becauseNotEqual(int operand, long value) {
        add(operand, Relation.NOT_EQUAL, value);
    }

    @Override
    public void becauseOfEverything() {
        why.wholeScope();
    }

    private void add(int operand, Relation relation, long value) {
        boolean inRange = value >= Values.MIN && value <= Values.MAX;
        if (inRange ? !why.entails(variables[operand], relation, value) : !relation.holds(0, value)) {
            throw new IllegalStateException("a propagator's explanation says that operand " + operand + " "
                    + relation.symbol() + " " + value + ", which was not so");
        }
        if (inRange) {
            why.add(variables[operand], relation, value);
        }
    }
}
