package dev.whittle.cluster.sim;

import dev.whittle.cluster.protocol.JobGoal;
import dev.whittle.cluster.protocol.WorkReport;
import dev.whittle.engine.work.Goal;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * What a simulation runs.
 *
 * @param lossRate the share of frames that are lost; as many are repeated, and as many come very late
 * @param flaw makes, for each worker, what bends its reports; a sound system has the identity here
 */
record Scenario(
        Tree tree,
        Goal goal,
        int waitFor,
        Costs costs,
        double lossRate,
        Supplier<Function<WorkReport, WorkReport>> flaw) {
    JobGoal jobGoal() {
        return new JobGoal(goal, goal == Goal.BEST ? Tree.COST : null);
    }
}
