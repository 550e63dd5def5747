package dev.whittle.cluster.sim;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.cluster.coordinator.NodeTree;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Guards the scheduling policy in simulated time, with fixed costs. {@link EfficiencyStudy} measures them. */
class EfficiencyTest {
    private static final Costs COSTS = new Costs(10_000, Timeline.MILLI, 500_000, 50_000, 50_000, 1_000);

    @ParameterizedTest
    @CsvSource({"64, 1", "8, 8", "128, 1"})
    void keepsTheThreadsBusyOnAnUnbalancedTree(int nodes, int threads) {
        Efficiency efficiency =
                Efficiency.simulate(nodes, threads, 60 * Timeline.SECOND, COSTS, 1, NodeTree.DIRECT_NODES);

        assertTrue(efficiency.share() > 0.95 && efficiency.share() <= 1, efficiency.toString());
    }
}
