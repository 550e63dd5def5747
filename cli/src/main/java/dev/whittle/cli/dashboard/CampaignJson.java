package dev.whittle.cli.dashboard;

import dev.whittle.bench.report.Summary;
import dev.whittle.bench.result.Contradiction;
import dev.whittle.bench.result.Result;
import dev.whittle.bench.run.Standing;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A campaign's parts as objects for {@link Json}. Programs rely on these keys: add to them, but change none. */
public final class CampaignJson {
    private CampaignJson() {}

    public static Map<String, @Nullable Object> of(Result result) {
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

    static Map<String, @Nullable Object> of(Summary summary) {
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

    static Map<String, Object> of(Standing.Node node, Standing standing) {
        return Map.of(
                "name",
                node.name(),
                "threads",
                node.cores(),
                "busyThreads",
                standing.busyCores(node),
                "present",
                node.present());
    }

    static Map<String, Object> of(Standing.Active run, Standing standing) {
        return Map.of("run", run.label(), "node", run.node(), "seconds", standing.seconds() - run.since());
    }

    static Map<String, Object> of(Contradiction contradiction) {
        return Map.of("instance", contradiction.instance(), "explanation", contradiction.explanation());
    }
}
