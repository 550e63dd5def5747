package dev.whittle.engine.constraint.graph;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.engine.compile.ModelCompiler;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.kernel.Network;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.model.Consistency;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.ModelBuilder;
import dev.whittle.engine.testkit.Draw;
import dev.whittle.engine.testkit.Harness;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GraphTest {
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void smallDenseGraphs(boolean partial) {
        Harness.of(draw -> {
                    int nodes = draw.between(0, 5);
                    int first = draw.between(-2, 1);
                    return tour(partial, draw.integers(nodes, first, first + nodes), first, draw);
                })
                .check();
    }

    /** Few edges beside a planted tour leave many components. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void sparseGraphs(boolean partial) {
        Harness.of(draw -> {
                    int nodes = draw.between(6, 9);
                    int[] successors = new int[nodes];
                    for (int node = 0; node < nodes; node++) {
                        long near = Math.floorMod(node + draw.between(-2, 0), nodes);
                        long any = draw.between(0, nodes - 1);
                        long last = partial && draw.chance(70) ? node : draw.between(0, nodes - 1);
                        successors[node] = draw.exactly(IntSet.of((node + 1) % nodes, near, any, last));
                    }
                    return tour(partial, successors, 0, draw);
                })
                .trials(100)
                .check();
    }

    @Test
    void twoHalvesWithOneWayBetweenThemHaveNoCircuit() {
        int half = 70;
        ModelBuilder model = new ModelBuilder();
        int[] successors = IntStream.range(0, 2 * half)
                .map(node -> model.variable(IntSet.range(node < half ? 0 : half, 2 * half - 1)))
                .toArray();
        model.add(new Circuit(successors, 0, Consistency.DEFAULT));
        Network network = ModelCompiler.compileUnpropagated(model.build(), new BitSet(), false)
                .network();
        assertFalse(new State(network).propagate());
    }

    @Test
    void meaning() {
        assertTrue(new Circuit(new int[0], 1, Consistency.DEFAULT).isSatisfiedBy(new long[0]));
        assertFalse(new Circuit(new int[] {0}, 1, Consistency.DEFAULT).isSatisfiedBy(new long[] {1}));
        Subcircuit four = new Subcircuit(new int[] {0, 1, 2, 3}, 1, Consistency.DEFAULT);
        assertTrue(four.isSatisfiedBy(new long[] {1, 2, 3, 4}));
        assertTrue(four.isSatisfiedBy(new long[] {3, 2, 4, 1}));
        assertFalse(four.isSatisfiedBy(new long[] {2, 1, 4, 3}));
        assertFalse(four.isSatisfiedBy(new long[] {2, 2, 3, 4}));
    }

    private static Constraint tour(boolean partial, int[] successors, long first, Draw draw) {
        Consistency consistency = draw.oneOf(Consistency.DEFAULT, Consistency.DOMAIN);
        return partial ? new Subcircuit(successors, first, consistency) : new Circuit(successors, first, consistency);
    }
}
