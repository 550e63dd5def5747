package dev.whittle.cluster.sim;

import dev.whittle.cluster.node.StatePacker;
import dev.whittle.engine.model.Model;

/** What the workers of a simulation search: a synthetic {@link Tree}, or a {@link RealProblem}. */
interface Workload {
    Model model();

    /** The worker with this index in the job. */
    SimulatedThread newThread(int index, Scenario scenario, Machine machine);

    StatePacker packer(Costs costs);
}
