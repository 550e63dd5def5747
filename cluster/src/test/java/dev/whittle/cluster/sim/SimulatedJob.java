package dev.whittle.cluster.sim;

import dev.whittle.cluster.coordinator.Coordinator;
import dev.whittle.cluster.job.SolveResult;
import dev.whittle.engine.work.Goal;
import dev.whittle.engine.work.Solution;
import dev.whittle.serialization.checkpoint.SearchProgress;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** A server's job as it stands on disk: its tree, its last checkpoint, and the solutions that this counts. */
final class SimulatedJob {
    private static final Costs COSTS = new Costs(20 * Timeline.MILLI, Timeline.MILLI, Timeline.MILLI, 0, 0, 40);

    final String id;
    final Scenario scenario;
    final List<Solution> committed = new ArrayList<>();
    SearchProgress saved = Coordinator.START;
    SolveResult result;

    /** Whether each of its nodes runs out of memory. */
    boolean poisoned;

    /** Whether its coordinator is still reading the model, and so answers nothing. */
    boolean reading;

    SimulatedJob(String id, Tree tree, Goal goal) {
        this.id = id;
        scenario = new Scenario(tree, goal, 0, COSTS, 0, Function::identity);
    }

    void assertExactAnswer() {
        FaultSchedule.check(scenario, result, committed);
    }
}
