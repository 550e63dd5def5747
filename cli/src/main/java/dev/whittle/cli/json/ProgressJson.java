package dev.whittle.cli.json;

import dev.whittle.cli.input.ObjectiveScale;
import dev.whittle.client.format.EnumWords;
import dev.whittle.client.format.OutputLines;
import dev.whittle.client.json.Json;
import dev.whittle.cluster.job.BoundSource;
import dev.whittle.cluster.job.NodeProgress;
import dev.whittle.cluster.job.Progress;
import dev.whittle.cluster.job.SolveEvent;
import dev.whittle.engine.work.Counter;
import dev.whittle.engine.work.Solution;
import dev.whittle.engine.work.Statistics;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a solve reports, as objects for {@link Json}. Programs rely on these keys: add to them, but change none. */
public final class ProgressJson {
    private ProgressJson() {}

    /** An object whose first key is {@code type}, and which keeps the order of those added. */
    public static Map<String, @Nullable Object> typed(String type) {
        return OutputLines.typed(type);
    }

    public static String word(Enum<?> constant) {
        return EnumWords.of(constant);
    }

    public static Map<String, @Nullable Object> of(SolveEvent event) {
        return OutputLines.of(event);
    }

    public static Map<String, @Nullable Object> of(Progress progress, ObjectiveScale scale) {
        Solution incumbent = progress.incumbent();
        BoundSource prover = progress.boundSource();
        Map<String, @Nullable Object> object = typed("progress");
        object.put("seconds", progress.elapsed().toMillis() / 1e3);
        object.put("solutions", progress.solutions());
        object.put("objective", scale.of(progress.objective()));
        object.put("bound", scale.of(progress.bound()));
        object.put("member", incumbent == null ? null : incumbent.member());
        object.put("node", progress.foundBy());
        object.put("boundMember", prover == null ? null : prover.member());
        object.put("boundNode", prover == null ? null : prover.node());
        object.put("finished", progress.finished());
        object.put("statesSent", progress.traffic().statesSent());
        object.put("stateBytes", progress.traffic().stateBytes());
        object.put("wholeStateBytes", progress.traffic().wholeStateBytes());
        object.put("statistics", totals(progress.statistics()));
        object.put("members", members(progress.statistics()));
        object.put("nodes", nodes(progress.nodes()));
        return object;
    }

    private static Map<String, Long> totals(Statistics statistics) {
        Map<String, Long> totals = new LinkedHashMap<>();
        for (Counter counter : Counter.values()) {
            totals.put(counter.label(), statistics.total(counter));
        }
        return totals;
    }

    private static Map<String, Object> members(Statistics statistics) {
        Map<String, Object> members = new LinkedHashMap<>();
        statistics.members().forEach((name, counts) -> members.put(name, totals(new Statistics(Map.of(name, counts)))));
        return members;
    }

    private static List<Object> nodes(List<NodeProgress> nodes) {
        List<Object> objects = new ArrayList<>();
        for (NodeProgress node : nodes) {
            Map<String, Object> object = new LinkedHashMap<>();
            object.put("name", node.name());
            object.put("threads", node.threads());
            object.put("busyThreads", node.busyThreads());
            object.put("present", node.present());
            object.put("statistics", totals(node.statistics()));
            objects.add(object);
        }
        return objects;
    }
}
