package dev.whittle.engine.testkit;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.kernel.Network;
import dev.whittle.engine.kernel.Snapshot;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.kernel.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** What a small network and each of its propagators accept, found by fixing every variable. */
final class NetworkOracle {
    private final Network network;
    private final List<long[]> solutions = new ArrayList<>();
    private final State probe;
    private final Snapshot first;

    NetworkOracle(Network network) {
        this.network = network;
        probe = new State(network);
        first = Snapshot.of(probe);
        if (probe.propagate()) {
            enumerate(0);
        }
    }

    static List<IntSet> domains(State state) {
        return IntStream.range(0, state.network().variableCount())
                .mapToObj(state::domain)
                .toList();
    }

    Network network() {
        return network;
    }

    List<long[]> solutions() {
        return solutions;
    }

    /** The distinct variables of a propagator. */
    int[] scope(int propagator) {
        return occurrences(propagator).distinct().toArray();
    }

    IntStream occurrences(int propagator) {
        return IntStream.range(network.scopeStart(propagator), network.scopeEnd(propagator))
                .map(network::variableAt);
    }

    /** Whether the propagator, alone and for the first time, accepts these values of its scope. */
    boolean accepts(int propagator, int[] scope, long[] values) {
        first.restore(probe);
        for (int i = 0; i < scope.length; i++) {
            probe.assign(scope[i], values[i]);
        }
        Status status = network.propagator(propagator).propagate(probe);
        assertTrue(status == Status.FAILED || status == Status.SUBSUMED, "undecided although all variables are fixed");
        return status == Status.SUBSUMED;
    }

    private void enumerate(int variable) {
        if (variable == network.variableCount()) {
            solutions.add(IntStream.range(0, variable).mapToLong(probe::min).toArray());
        } else if (probe.isFixed(variable)) {
            enumerate(variable + 1);
        } else {
            Snapshot before = Snapshot.of(probe);
            for (long value : probe.domain(variable).toArray()) {
                before.restore(probe);
                if (probe.assign(variable, value) && probe.propagate()) {
                    enumerate(variable + 1);
                }
            }
        }
    }
}
