package dev.whittle.engine.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.kernel.Clausal;
import dev.whittle.engine.kernel.Network;
import dev.whittle.engine.kernel.Propagator;
import dev.whittle.engine.kernel.Selective;
import dev.whittle.engine.kernel.State;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Checks by enumeration what propagators say at a fixpoint: subsumption, redundancy, independence and clauses. */
final class ClaimCheck {
    private static final long MOST_ASSIGNMENTS = 600;

    private final NetworkOracle oracle;
    private final Network network;
    private final State state;

    ClaimCheck(NetworkOracle oracle, State state) {
        this.oracle = oracle;
        this.state = state;
        network = oracle.network();
    }

    void check() {
        for (int propagator = 0; propagator < network.propagatorLimit(); propagator++) {
            if (network.origin(propagator) >= 0) {
                check(propagator);
            }
        }
    }

    private void check(int number) {
        Propagator propagator = network.propagator(number);
        String name = propagator.getClass().getSimpleName();
        int[] scope = oracle.scope(number);
        List<IntSet> box = IntStream.of(scope).mapToObj(state::domain).toList();
        long size = BruteForce.assignments(box);
        if (size > MOST_ASSIGNMENTS) {
            return;
        }
        List<long[]> accepted = new ArrayList<>();
        BruteForce.forEach(box, values -> {
            boolean accepts = oracle.accepts(number, scope, values);
            if (accepts) {
                accepted.add(values.clone());
            }
            if (propagator instanceof Clausal clausal) {
                assertEquals(accepts, satisfies(clausal, scope, values), name + " differs from its clauses");
            }
        });
        if (!state.isLive(number)) {
            assertEquals(size, accepted.size(), name + " falsely claims subsumption");
            return;
        }
        IntList independent = new IntList();
        if (propagator instanceof Selective selective) {
            selective.listIndependent(state, independent);
        }
        for (int position = 0; position < scope.length; position++) {
            int variable = scope[position];
            if (state.isFixed(variable)
                    || oracle.occurrences(number).filter(v -> v == variable).count() > 1) {
                continue;
            }
            long values = box.get(position).size();
            if (propagator.isRedundantFor(state, variable)) {
                assertEquals(size / values, others(accepted, position), name + " is not redundant for x" + variable);
            }
            if (IntStream.of(independent.toArray()).anyMatch(v -> v == variable)) {
                assertEquals(accepted.size(), values * others(accepted, position), name + " depends on x" + variable);
            }
        }
    }

    /** How many distinct combinations of values the other positions have. */
    private static long others(List<long[]> tuples, int position) {
        Set<List<Long>> combinations = new HashSet<>();
        for (long[] tuple : tuples) {
            int[] rest = IntStream.range(0, tuple.length)
                    .filter(at -> at != position)
                    .toArray();
            combinations.add(BruteForce.project(tuple, rest));
        }
        return combinations.size();
    }

    private boolean satisfies(Clausal clausal, int[] scope, long[] scopeValues) {
        long[] values = new long[network.variableCount()];
        for (int position = 0; position < scope.length; position++) {
            values[scope[position]] = scopeValues[position];
        }
        List<List<Atom>> clauses = new ArrayList<>();
        clausal.forEachClause(clauses::add);
        return clauses.stream().allMatch(clause -> clause.stream().anyMatch(atom -> atom.isSatisfiedBy(values)));
    }
}
