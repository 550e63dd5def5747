package dev.whittle.cluster.sim;

import dev.whittle.cluster.protocol.JobGoal;
import dev.whittle.cluster.protocol.WorkReport;
import dev.whittle.engine.work.Goal;
import dev.whittle.engine.work.Settings;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * What a simulation runs.
 *
 * @param lossRate the share of frames that are lost; as many are repeated, and as many come very late
 * @param flaw makes, for each worker, what bends its reports; a sound system has the identity here
 */
record Scenario(
        Workload workload,
        Goal goal,
        int waitFor,
        Costs costs,
        double lossRate,
        Supplier<Function<WorkReport, WorkReport>> flaw) {
    JobGoal jobGoal() {
        return JobGoal.of(workload.model(), Settings.DEFAULT.withGoal(goal));
    }

    Tree tree() {
        return (Tree) workload;
    }
}
