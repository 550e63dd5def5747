package dev.whittle.cli.dashboard;

import dev.whittle.bench.report.ConfigurationSummary;
import dev.whittle.bench.result.Contradiction;
import dev.whittle.bench.result.RunResult;
import dev.whittle.bench.run.CampaignStatus;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Converts a campaign's records to objects for {@link Json}. Programs rely on these keys: add to them, but change none. */
public final class CampaignJson {
    private CampaignJson() {}

    public static Map<String, @Nullable Object> of(RunResult result) {
        Map<String, @Nullable Object> object = new LinkedHashMap<>();
        object.put("instance", result.instance());
        object.put("configuration", result.configuration().name());
        object.put("seed", result.seed());
        object.put("answer", result.findings().answer().word());
        object.put("exit", result.measurement().exit().word());
        object.put("solved", result.solved());
        object.put("objective", result.findings().objective());
        object.put("verdict", result.verdict());
        object.put("seconds", result.measurement().seconds());
        object.put("node", result.node());
        return object;
    }

    static Map<String, @Nullable Object> of(ConfigurationSummary summary) {
        Map<String, @Nullable Object> object = new LinkedHashMap<>();
        object.put("name", summary.configuration());
        object.put("runs", summary.runs());
        object.put("solved", summary.solved());
        object.put("faults", summary.faults());
        object.put("score", summary.score());
        object.put("par2", summary.par2());
        object.put("stateBytes", summary.stateBytes());
        object.put("wholeStateBytes", summary.wholeStateBytes());
        return object;
    }

    static Map<String, Object> of(CampaignStatus.NodeStatus node, CampaignStatus status) {
        return Map.of(
                "name",
                node.name(),
                "threads",
                node.cores(),
                "busyThreads",
                status.busyCores(node),
                "present",
                node.present());
    }

    static Map<String, Object> of(CampaignStatus.ActiveRun run, CampaignStatus status) {
        return Map.of("run", run.label(), "node", run.node(), "seconds", status.seconds() - run.since());
    }

    static Map<String, Object> of(Contradiction contradiction) {
        return Map.of("instance", contradiction.instance(), "explanation", contradiction.explanation());
    }
}
