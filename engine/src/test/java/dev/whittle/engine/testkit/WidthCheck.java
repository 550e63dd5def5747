package dev.whittle.engine.testkit;

import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.engine.domain.AtomList;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.kernel.Explainer;
import dev.whittle.engine.kernel.Network;
import dev.whittle.engine.kernel.Propagation;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.kernel.Trail;
import java.util.stream.IntStream;

/**
 * Checks, over domains of many millions of values, that no propagation, explanation or run of failures is in proportion
 * to a width. A loop over values that counts no work shows as a test that does not end.
 */
final class WidthCheck {
    private static final long MOST_WORK = 2_000_000;
    private static final int MOST_ATOMS = 2000;
    private static final int MOST_FAILURES = 2000;
    private static final int STEPS = 20;

    private final Draw draw;
    private final State state;
    private final Trail trail;
    private final Explainer explainer;
    private int failures;

    WidthCheck(Network network, Draw draw) {
        this.draw = draw;
        state = new State(network);
        trail = new Trail(state);
        explainer = new Explainer(trail);
    }

    void check(boolean countsFailures) {
        if (!propagate(0)) {
            return;
        }
        for (int step = 0; step < STEPS; step++) {
            int[] open = IntStream.range(0, state.network().variableCount())
                    .filter(variable -> !state.isFixed(variable))
                    .toArray();
            if (open.length == 0) {
                return;
            }
            int variable = open[draw.between(0, open.length - 1)];
            if (countsFailures) {
                failures = 0;
                findValue(variable, draw.chance(50));
            }
            long value = draw.random().nextLong(state.min(variable), state.max(variable)) + draw.between(0, 1);
            if (!decide(variable, draw.oneOf(Relation.values()), value)) {
                trail.backtrack(trail.level() - 1);
            }
        }
    }

    /** Halves the domain from one end, as a search would, and says whether a value stands. */
    private boolean findValue(int variable, boolean upwards) {
        if (state.isFixed(variable)) {
            return true;
        }
        long middle = (state.min(variable) + state.max(variable)) >> 1;
        for (boolean lower : new boolean[] {upwards, !upwards}) {
            boolean stands = decide(variable, lower ? Relation.AT_MOST : Relation.AT_LEAST, lower ? middle : middle + 1)
                    && findValue(variable, upwards);
            trail.backtrack(trail.level() - 1);
            if (stands) {
                return true;
            }
            assertTrue(++failures < MOST_FAILURES, () -> "fails value by value on x" + variable + " of " + domains());
        }
        return false;
    }

    private boolean decide(int variable, Relation relation, long value) {
        trail.pushLevel();
        trail.blame(Trail.DECISION);
        int first = trail.size();
        return state.apply(variable, relation, value) && propagate(first);
    }

    private boolean propagate(int firstEntry) {
        Propagation result = state.propagate(state.work() + MOST_WORK);
        assertNotEquals(Propagation.PAUSED, result, () -> "crawls in " + domains());
        AtomList reasons = new AtomList();
        for (int entry = Math.max(firstEntry, trail.size() - STEPS); entry < trail.size(); entry++) {
            if (trail.cause(entry) != Trail.DECISION) {
                explainer.explain(entry, trail.value(entry), reasons);
            }
            assertTrue(reasons.size() < MOST_ATOMS + trail.level(), "explains value by value");
            reasons.clear();
        }
        if (result == Propagation.FAILED) {
            explainer.explainFailure(reasons);
            assertTrue(reasons.size() < MOST_ATOMS + trail.level(), "explains a failure value by value");
        }
        return result == Propagation.FIXPOINT;
    }

    private String domains() {
        return NetworkOracle.domains(state).toString();
    }
}
