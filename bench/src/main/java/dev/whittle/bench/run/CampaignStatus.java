package dev.whittle.bench.run;

import dev.whittle.bench.result.CampaignPlan;
import dev.whittle.bench.result.Contradiction;
import dev.whittle.bench.result.RunResult;
import java.util.List;

/**
 * A snapshot of a campaign's progress, for the dashboard.
 *
 * @param results of this start and of earlier ones, the latest last
 * @param repeated how often a run was queued again
 * @param inputBytes shipped to workers since this start
 */
public record CampaignStatus(
        CampaignPlan plan,
        double seconds,
        List<RunResult> results,
        List<ActiveRun> running,
        List<NodeStatus> nodes,
        List<Contradiction> contradictions,
        int repeated,
        long inputBytes) {

    public int busyCores(NodeStatus node) {
        return running.stream()
                .filter(run -> run.node().equals(node.name()))
                .mapToInt(ActiveRun::cores)
                .sum();
    }

    /** A run under way, and the campaign's time at which it began. */
    public record ActiveRun(String label, String node, int cores, double since) {}

    public record NodeStatus(String name, int cores, boolean present) {}
}
