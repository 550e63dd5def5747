package dev.whittle.bench.process;

import dev.whittle.bench.campaign.Configuration;
import dev.whittle.bench.campaign.Instance;
import dev.whittle.bench.campaign.Limits;
import dev.whittle.bench.campaign.Method;
import dev.whittle.bench.campaign.Run;
import java.util.List;

/** What a node is told of a run. It is data, from which the node makes a command of its own. */
public record Order(
        List<String> operands,
        String parameters,
        Method method,
        Configuration configuration,
        long seed,
        Limits limits) {

    public static Order of(Run run) {
        Instance instance = run.instance();
        return new Order(
                instance.operands(),
                instance.parameters(),
                instance.method(),
                run.configuration(),
                run.seed(),
                run.limits());
    }

    long milliseconds() {
        return Math.round(1000 * limits.seconds());
    }
}
