package dev.whittle.cluster.sim;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.whittle.cluster.job.Progress;
import dev.whittle.engine.work.Goal;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;

/**
 * How well a simulated cluster used its threads on a count, from the moment that all its nodes had joined.
 *
 * @param share the work, over the threads times the time that they took
 * @param coordinatorLoad the share of that time for which the coordinator was busy
 * @param realReportNanos what the real code took, on this machine, for a report
 */
record Efficiency(double share, double coordinatorLoad, long handovers, long reportBytes, long realReportNanos) {
    /** A count that is about to begin, as all its nodes have joined. */
    static Simulation cluster(int nodes, int threads, long workPerThread, Costs costs, long seed, int directNodes) {
        long leaves = workPerThread / costs.leaf() * nodes * threads;
        Scenario scenario =
                new Scenario(new Tree(seed, leaves, 1), Goal.COUNT, nodes - 1, costs, 0, Function::identity);
        Simulation simulation = new Simulation(scenario, new SplittableRandom(seed));
        simulation.directNodes = directNodes;
        simulation.startCoordinator(threads);
        for (int node = 1; node < nodes; node++) {
            simulation.addWorker(threads);
        }
        simulation.runUntil(() -> simulation.reports >= nodes - 1);
        return simulation;
    }

    static Efficiency simulate(int nodes, int threads, long workPerThread, Costs costs, long seed, int directNodes) {
        Simulation simulation = cluster(nodes, threads, workPerThread, costs, seed, directNodes);
        long leaves = simulation.scenario.tree().leaves();
        long start = simulation.timeline.now();
        long busyBefore = simulation.core.busyNanos;
        Progress progress = simulation.finish().progress();
        assertEquals(leaves, progress.solutions());
        assertEquals(List.of(), simulation.losses(), "an overload has evicted workers");
        double elapsed = (double) (simulation.timeline.now() - start);
        return new Efficiency(
                workPerThread / elapsed,
                (simulation.core.busyNanos - busyBefore) / elapsed,
                progress.traffic().statesSent(),
                simulation.reportBytes / simulation.reports,
                simulation.realReportNanos / simulation.reports);
    }
}
