package dev.whittle.engine.constraint.flow;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.whittle.engine.compile.Compiled;
import dev.whittle.engine.compile.ModelCompiler;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Values;
import dev.whittle.engine.kernel.Propagation;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.model.ModelBuilder;
import dev.whittle.engine.testkit.Harness;
import dev.whittle.engine.testkit.RandomGraphs;
import java.util.BitSet;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NetworkFlowTest {
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void smallNetworks(boolean weighted) {
        Harness.of(draw -> {
                    int[] flows = draw.integers(draw.between(0, 6), -1, 2);
                    int cost = weighted ? draw.integer(-6, 8) : draw.constant(0);
                    return RandomGraphs.flow(draw, draw.between(1, 4), flows, weighted ? 3 : 0, cost);
                })
                .trials(80)
                .check();
    }

    @Test
    void unitFlowsAreDomainConsistent() {
        Harness.of(draw -> RandomGraphs.flow(draw, draw.between(4, 6), draw.bools(11), 0, draw.constant(0)))
                .claims(Harness.Strength.DOMAIN)
                .trials(25)
                .check();
    }

    @Test
    void unitFlowsWithCosts() {
        Harness.of(draw -> RandomGraphs.flow(draw, draw.between(3, 5), draw.bools(9), 4, draw.integer(-5, 8)))
                .trials(25)
                .check();
    }

    @Test
    void flowsNearTheLimitsOfValues() {
        Harness.of(draw -> {
                    long large = draw.oneOf(1L << 40, 1L << 55, Values.MAX);
                    int[] flows = IntStream.generate(() -> draw.among(-large, 0, 1, large - 1, large))
                            .limit(4)
                            .toArray();
                    return RandomGraphs.flow(draw, 2, flows, 1, draw.among(-large, -1, 0, 1, large));
                })
                .trials(25)
                .check();
    }

    /** The cheap way takes all but one unit, which the equations alone do not see. */
    @Test
    void boundsTheCostOfAWideFlowInLittleWork() {
        long supply = 1L << 40;
        ModelBuilder model = new ModelBuilder();
        int[] flows = LongStream.of(supply, supply, supply, supply - 1)
                .mapToInt(capacity -> model.variable(IntSet.range(0, capacity)))
                .toArray();
        int cost = model.variable(IntSet.ALL);
        long[] from = {0, 0, 1, 1};
        long[] to = {1, 1, 2, 2};
        model.add(new NetworkFlow(from, to, 0, new long[] {supply, 0, -supply}, flows, new long[] {2, 3, 9, 4}, cost));
        Compiled compiled = ModelCompiler.compileUnpropagated(model.build(), new BitSet(), false);
        State state = new State(compiled.network());
        assertEquals(Propagation.FIXPOINT, state.propagate(2000));
        assertEquals(6 * supply + 5, state.min(compiled.networkVariable(cost)));
    }
}
