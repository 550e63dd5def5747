package dev.whittle.cluster.sim;

import dev.whittle.cluster.node.Compilation;
import dev.whittle.cluster.node.StatePacker;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.solve.JobPresolver;
import dev.whittle.engine.solve.Problem;
import dev.whittle.engine.work.Settings;
import java.util.Objects;

/** A model, searched by the real portfolio. All simulated machines share one compilation of it. */
final class RealProblem implements Workload {
    private final Compilation compilation;
    private final Problem problem;
    private final WorkClock clock;

    RealProblem(Model model, Settings settings, WorkClock clock) {
        this.clock = clock;
        compilation = new Compilation(JobPresolver.choosing(model, settings));
        compilation.newWorker(0);
        problem = Objects.requireNonNull(compilation.problem());
    }

    @Override
    public Model model() {
        return problem.model();
    }

    @Override
    public SimulatedThread newThread(int index, Scenario scenario, Machine machine) {
        return new PortfolioThread(machine, problem.explorer(index), scenario.goal(), clock);
    }

    @Override
    public StatePacker packer(Costs costs) {
        return compilation;
    }
}
