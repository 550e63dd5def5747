package dev.whittle.cluster.sim;

import dev.whittle.cluster.job.Progress;
import dev.whittle.engine.work.Goal;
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
    static Efficiency simulate(int nodes, int threads, long workPerThread, Costs costs, long seed) {
        long leaves = workPerThread / costs.leaf() * nodes * threads;
        Scenario scenario =
                new Scenario(new Tree(seed, leaves, 1), Goal.COUNT, nodes - 1, costs, 0, Function::identity);
        Simulation simulation = new Simulation(scenario, new SplittableRandom(seed));
        simulation.startCoordinator(threads);
        for (int node = 1; node < nodes; node++) {
            simulation.addWorker(threads);
        }
        simulation.runUntil(() -> simulation.reports >= nodes - 1);
        long start = simulation.timeline.now();
        long busyBefore = simulation.busyNanos;
        // A saturated coordinator may never finish, so a run is judged by what it has done in twice the ideal time.
        simulation.runUntil(() -> simulation.timeline.now() - start > 2 * workPerThread);
        Progress progress = simulation.coordinator.progress(simulation.timeline.now());
        double elapsed = (double) (simulation.timeline.now() - start);
        return new Efficiency(
                (double) progress.solutions() / leaves * workPerThread / elapsed,
                (simulation.busyNanos - busyBefore) / elapsed,
                progress.traffic().statesSent(),
                simulation.reportBytes / simulation.reports,
                simulation.realReportNanos / simulation.reports);
    }
}
