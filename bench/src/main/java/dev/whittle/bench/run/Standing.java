package dev.whittle.bench.run;

import dev.whittle.bench.result.Contradiction;
import dev.whittle.bench.result.Plan;
import dev.whittle.bench.result.Result;
import java.util.List;

/**
 * A campaign at one moment.
 *
 * @param results of this start and of earlier ones, the latest last
 * @param repeated how often a run was queued again
 * @param inputBytes shipped to workers since this start
 */
public record Standing(
        Plan plan,
        double seconds,
        List<Result> results,
        List<Active> running,
        List<Node> nodes,
        List<Contradiction> contradictions,
        int repeated,
        long inputBytes) {

    public int busyCores(Node node) {
        return running.stream()
                .filter(run -> run.node().equals(node.name()))
                .mapToInt(Active::cores)
                .sum();
    }

    /** A run under way, and the campaign's time at which it began. */
    public record Active(String label, String node, int cores, double since) {}

    public record Node(String name, int cores, boolean present) {}
}
