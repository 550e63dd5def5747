package dev.whittle.cluster.sim;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.engine.work.Frontier;
import java.util.Comparator;
import org.junit.jupiter.api.Test;

/** A coordinator that is 32 times too slow has as much to do for 128 nodes as a real one has for 4,096, if all of them report to it. */
class OverloadTest {
    private static final int NODES = 128;
    private static final Costs COSTS = new Costs(10_000, Timeline.MILLI, 300_000, 32 * 85_000, 32 * 5_000, 2_000);
    private static final long MINUTE = 60 * Timeline.SECOND;

    @Test
    void aSaturatedCoordinatorSlowsTheSearchButEvictsNobody() {
        Efficiency efficiency = Efficiency.simulate(NODES, 1, MINUTE, COSTS, 1, NODES);
        assertTrue(efficiency.coordinatorLoad() > 0.7 && efficiency.share() > 0.6, efficiency.toString());
    }

    @Test
    void theWorkOfAKilledWorkerIsUnderWayAgainWithinFifteenSeconds() {
        Simulation simulation = Efficiency.cluster(NODES, 1, MINUTE, COSTS, 1, NODES);
        runFor(simulation, 20);
        RemoteNode victim = simulation.workers.stream()
                .filter(worker -> !worker.reported().isEmpty())
                .max(Comparator.comparingDouble(
                        worker -> worker.reported().get(0).share()))
                .orElseThrow();
        victim.host.kill();

        runFor(simulation, 5);
        Frontier stranded = victim.reported().get(0);
        assertTrue(simulation.coordinator.snapshot().frontiers().contains(stranded));
        runFor(simulation, 10);
        assertFalse(simulation.coordinator.snapshot().frontiers().contains(stranded));
        assertEquals(1, simulation.losses().size());
    }

    private static void runFor(Simulation simulation, long seconds) {
        long end = simulation.timeline.now() + seconds * Timeline.SECOND;
        simulation.runUntil(() -> simulation.timeline.now() >= end);
    }
}
