package dev.whittle.engine.testkit;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.kernel.Inequalities;
import dev.whittle.engine.kernel.Network;
import dev.whittle.engine.kernel.State;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.Predicate;

/** Checks by enumeration that each inequality which a propagator lists follows from conditions that are true. */
final class InequalityCheck implements Inequalities {
    private static final int MOST_SOLUTIONS = 100;

    private final NetworkOracle oracle;
    private final State state;
    private final List<Atom> conditions = new ArrayList<>();
    private final List<Function<long[], BigInteger>> operands = new ArrayList<>();

    InequalityCheck(NetworkOracle oracle, State state) {
        this.oracle = oracle;
        this.state = state;
    }

    void check() {
        Network network = oracle.network();
        for (int propagator = 0; propagator < network.propagatorLimit(); propagator++) {
            if (state.isLive(propagator)) {
                forgetConditions();
                network.propagator(propagator).listInequalities(state, this);
            }
        }
    }

    @Override
    public void given(int variable, Relation relation, long value) {
        Atom condition = new Atom(variable, relation, value);
        assertTrue(state.entails(variable, relation, value), () -> "lists the false condition " + condition);
        conditions.add(condition);
    }

    @Override
    public void forgetConditions() {
        conditions.clear();
    }

    @Override
    public void term(long coefficient, int view) {
        operands.add(values -> valueOf(view, values).multiply(BigInteger.valueOf(coefficient)));
    }

    @Override
    public void atMost(long limit) {
        assertHolds(
                values -> combine(values, BigInteger.ZERO, BigInteger::add).compareTo(BigInteger.valueOf(limit)) <= 0);
    }

    @Override
    public void option(int view) {
        term(1, view);
    }

    @Override
    public void atLeastOneOption(int view, long cap) {
        assertHolds(values ->
                combine(values, BigInteger.valueOf(cap), BigInteger::min).compareTo(valueOf(view, values)) <= 0);
    }

    private BigInteger combine(long[] values, BigInteger first, BinaryOperator<BigInteger> operator) {
        BigInteger result = first;
        for (Function<long[], BigInteger> operand : operands) {
            result = operator.apply(result, operand.apply(values));
        }
        return result;
    }

    private static BigInteger valueOf(int view, long[] values) {
        return BigInteger.valueOf(view < 0 ? -values[~view] : values[view]);
    }

    /** Of many solutions it tries a spread. */
    private void assertHolds(Predicate<long[]> inequality) {
        List<long[]> solutions = oracle.solutions();
        for (int i = 0; i < solutions.size(); i += 1 + solutions.size() / MOST_SOLUTIONS) {
            long[] values = solutions.get(i);
            assertTrue(
                    inequality.test(values) || !conditions.stream().allMatch(atom -> atom.isSatisfiedBy(values)),
                    () -> "lists an inequality that " + Arrays.toString(values) + " violates, given " + conditions);
        }
        operands.clear();
    }
}
