package dev.whittle.bench.campaign;

import java.util.ArrayList;
import java.util.List;

/**
 * Every instance under every configuration and seed.
 *
 * @param baseline the configuration against which speed-up is measured
 * @param solvers those beside Whittle that the configurations name, as this machine has them
 */
public record Campaign(
        String name,
        List<Instance> instances,
        List<Configuration> configurations,
        List<Long> seeds,
        Limits limits,
        String baseline,
        List<ExternalSolver> solvers) {

    /** By seed, then by instance, so that a campaign that is cut short still compares like with like. */
    public List<PlannedRun> runs() {
        List<PlannedRun> runs = new ArrayList<>();
        for (long seed : seeds) {
            for (Instance instance : instances) {
                configurations.forEach(
                        configuration -> runs.add(new PlannedRun(instance, configuration, seed, limits)));
            }
        }
        return runs;
    }
}
