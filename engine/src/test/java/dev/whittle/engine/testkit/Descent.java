package dev.whittle.engine.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.kernel.Extent;
import dev.whittle.engine.kernel.Network;
import dev.whittle.engine.kernel.Snapshot;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.kernel.Trail;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One random way down from a network's first state, with every check after each propagation. */
final class Descent {
    private static final int MOST_STEPS = 12;

    private final NetworkOracle oracle;
    private final Network network;
    private final Draw draw;
    private final Harness.Strength strength;
    private final State state;
    private final @Nullable Trail trail;
    private final List<Atom> decisions = new ArrayList<>();

    Descent(NetworkOracle oracle, Draw draw, Harness.Strength strength, boolean trailed) {
        this.oracle = oracle;
        this.draw = draw;
        this.strength = strength;
        network = oracle.network();
        state = new State(network);
        trail = trailed ? new Trail(state) : null;
    }

    void run() {
        if (draw.chance(30)) {
            decide();
        }
        if (!propagateAndCheck(0)) {
            return;
        }
        if (trail != null && draw.chance(50)) {
            trail.commit();
        }
        for (int step = 0; step < MOST_STEPS; step++) {
            List<IntSet> before = NetworkOracle.domains(state);
            Snapshot copy = new Snapshot(state, Extent.whole(network));
            int depth = decisions.size();
            int firstEntry = trail == null ? 0 : trail.size();
            if (trail != null) {
                trail.pushLevel();
            }
            do {
                decide();
            } while (draw.chance(25));
            if (decisions.size() == depth) {
                return;
            }
            if (!propagateAndCheck(firstEntry) || draw.chance(15)) {
                if (trail == null) {
                    copy.restore(state);
                } else {
                    trail.backtrack(trail.level() - 1);
                }
                decisions.subList(depth, decisions.size()).clear();
                assertEquals(before, NetworkOracle.domains(state), "backtracking restores the domains");
            }
        }
    }

    /** Narrows a variable at random, if one is unfixed. */
    private void decide() {
        int[] open = IntStream.range(0, network.variableCount())
                .filter(v -> !state.isFixed(v))
                .toArray();
        if (open.length == 0) {
            return;
        }
        int variable = open[draw.between(0, open.length - 1)];
        long[] values = someValues(state.domain(variable));
        Relation relation = draw.oneOf(Relation.values());
        int from = relation == Relation.AT_LEAST ? 1 : 0;
        long value = values[draw.between(from, values.length - (relation == Relation.AT_MOST ? 2 : 1))];
        if (trail != null) {
            trail.blame(Trail.DECISION);
        }
        assertTrue(state.apply(variable, relation, value));
        decisions.add(new Atom(variable, relation, value));
    }

    /** All of them, unless a constraint has introduced a very wide variable. */
    private static long[] someValues(IntSet domain) {
        return domain.size() <= 100_000
                ? domain.toArray()
                : IntSet.of(domain.min(), domain.ceiling(domain.min() / 2 + domain.max() / 2), domain.max())
                        .toArray();
    }

    private boolean propagateAndCheck(int firstEntry) {
        boolean alive = state.propagate();
        List<long[]> left = oracle.solutions().stream()
                .filter(values -> decisions.stream().allMatch(atom -> atom.isSatisfiedBy(values)))
                .toList();
        try {
            if (trail != null) {
                new ExplanationCheck(oracle, state, trail).check(firstEntry, !alive);
            }
            assertTrue(alive || left.isEmpty(), "fails although a solution is left");
            if (alive) {
                assertKeeps(state, left);
                assertStrength(left);
                assertResumes(left);
                new ClaimCheck(oracle, state).check();
                if (trail == null) {
                    new InequalityCheck(oracle, state).check();
                }
                assertFixpoint();
            }
        } catch (AssertionError fault) {
            throw new AssertionError(
                    fault.getMessage() + "; in the network, after " + decisions + ": " + NetworkOracle.domains(state),
                    fault);
        }
        return alive;
    }

    private static void assertKeeps(State narrowed, List<long[]> solutions) {
        for (long[] values : solutions) {
            for (int variable = 0; variable < values.length; variable++) {
                assertTrue(narrowed.contains(variable, values[variable]), () -> "prunes " + Arrays.toString(values));
            }
        }
    }

    private void assertStrength(List<long[]> left) {
        List<IntSet> domains = NetworkOracle.domains(state);
        boolean byBounds =
                strength == Harness.Strength.BOUNDS && domains.stream().allMatch(IntSet::isRange);
        if (!byBounds && strength != Harness.Strength.DOMAIN) {
            return;
        }
        for (int variable = 0; variable < domains.size(); variable++) {
            int at = variable;
            IntSet supported =
                    IntSet.of(left.stream().mapToLong(values -> values[at]).toArray());
            IntSet required = byBounds ? IntSet.of(state.min(at), state.max(at)) : domains.get(at);
            assertEquals(IntSet.EMPTY, required.minus(supported), "unsupported values of x" + variable);
        }
    }

    /** As on another machine: the domains and what is live arrive, and the scratch words do not. */
    private void assertResumes(List<long[]> left) {
        State resumed = new State(network);
        for (int variable = 0; variable < network.variableCount(); variable++) {
            // The bounds go first, as a variable that a constraint has introduced may be very wide.
            resumed.setMin(variable, state.min(variable));
            resumed.setMax(variable, state.max(variable));
            for (long value :
                    resumed.domain(variable).minus(state.domain(variable)).toArray()) {
                resumed.remove(variable, value);
            }
        }
        for (int propagator = 0; propagator < network.propagatorLimit(); propagator++) {
            resumed.setLive(propagator, state.isLive(propagator));
        }
        resumed.scheduleAll();
        assertTrue(resumed.propagate() || left.isEmpty(), "a resumed state fails although a solution is left");
        assertKeeps(resumed, left);
        assertEquals(NetworkOracle.domains(state), NetworkOracle.domains(resumed), "a resumed state prunes more");
    }

    private void assertFixpoint() {
        List<IntSet> before = NetworkOracle.domains(state);
        state.scheduleAll();
        assertTrue(state.propagate(), "fails when run again, so an event or a fixpoint was misjudged");
        assertEquals(before, NetworkOracle.domains(state), "prunes when run again");
    }
}
