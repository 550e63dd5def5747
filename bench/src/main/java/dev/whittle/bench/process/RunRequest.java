package dev.whittle.bench.process;

import dev.whittle.bench.campaign.Configuration;
import dev.whittle.bench.campaign.Instance;
import dev.whittle.bench.campaign.Limits;
import dev.whittle.bench.campaign.PlannedRun;
import dev.whittle.bench.campaign.SolveMethod;
import java.util.List;

/** The description of a run that is sent to a node. The node builds the command line, so it is never sent one. */
public record RunRequest(
        List<String> operands,
        String parameters,
        SolveMethod method,
        Configuration configuration,
        long seed,
        Limits limits) {

    public static RunRequest of(PlannedRun run) {
        Instance instance = run.instance();
        return new RunRequest(
                instance.operands(),
                instance.parameters(),
                instance.method(),
                run.configuration(),
                run.seed(),
                run.limits());
    }

    /** Whether it is of one FlatZinc file, which needs no flattening. */
    public boolean isFlat() {
        return operands.size() == 1 && operands.get(0).endsWith(".fzn") && parameters.isEmpty();
    }

    long milliseconds() {
        return Math.round(1000 * limits.seconds());
    }
}
