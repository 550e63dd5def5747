package dev.whittle.client.format;

import dev.whittle.client.json.JsonObject;
import dev.whittle.cluster.job.BoundSource;
import dev.whittle.cluster.job.Ending;
import dev.whittle.cluster.job.NodeProgress;
import dev.whittle.cluster.job.Progress;
import dev.whittle.cluster.job.SolveEvent;
import dev.whittle.cluster.job.SolveFailure;
import dev.whittle.cluster.job.SolveResult;
import dev.whittle.cluster.job.SolveStatus;
import dev.whittle.cluster.job.Traffic;
import dev.whittle.engine.work.Counter;
import dev.whittle.engine.work.Solution;
import dev.whittle.engine.work.Statistics;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.LongFunction;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The lines of a job's output, but for its solutions. Programs rely on these keys: add to them, but change none. */
public final class OutputLines {
    /** A long job sees any number of nodes come and go. */
    private static final int MOST_GONE_NODES = 20;

    private OutputLines() {}

    /** An object whose first key is {@code type}, and which keeps the order of those added. */
    public static Map<String, @Nullable Object> typed(String type) {
        Map<String, @Nullable Object> line = new LinkedHashMap<>();
        line.put("type", type);
        return line;
    }

    public static Map<String, @Nullable Object> of(SolveEvent event) {
        Map<String, @Nullable Object> line = typed("event");
        line.put("kind", EnumWords.of(event.kind()));
        line.put("warning", event.kind().isWarning());
        line.put("node", event.node());
        line.put("message", event.message());
        return line;
    }

    /** A kind that this release does not know is read as the nearest that it does. */
    public static SolveEvent event(JsonObject line) {
        SolveEvent.Kind kind = Stream.of(SolveEvent.Kind.values())
                .filter(known -> EnumWords.of(known).equals(line.text("kind")))
                .findFirst()
                .orElse(line.flag("warning") ? SolveEvent.Kind.NODE_FAILED : SolveEvent.Kind.WAITING);
        return new SolveEvent(kind, line.text("node"), line.text("message"));
    }

    /**
     * A line of progress.
     *
     * @param elapsed for how long the job has had threads, in all its runs
     * @param scale turns a value of the objective's variable into the user's objective
     */
    public static Map<String, @Nullable Object> of(Progress progress, Duration elapsed, LongFunction<Number> scale) {
        Solution incumbent = progress.incumbent();
        BoundSource source = progress.boundSource();
        Map<String, @Nullable Object> line = typed("progress");
        line.put("seconds", elapsed.toMillis() / 1e3);
        line.put("solutions", progress.solutions());
        line.put(
                "objective",
                progress.objective().isPresent()
                        ? scale.apply(progress.objective().getAsLong())
                        : null);
        line.put(
                "bound",
                progress.bound().isPresent() ? scale.apply(progress.bound().getAsLong()) : null);
        line.put("wholeObjective", progress.objective());
        line.put("wholeBound", progress.bound());
        line.put("member", incumbent == null ? null : incumbent.member());
        line.put("node", progress.foundBy());
        line.put("boundMember", source == null ? null : source.member());
        line.put("boundNode", source == null ? null : source.node());
        line.put("finished", progress.finished());
        line.put("statesSent", progress.traffic().statesSent());
        line.put("stateBytes", progress.traffic().stateBytes());
        line.put("wholeStateBytes", progress.traffic().wholeStateBytes());
        Map<String, Object> members = new LinkedHashMap<>();
        progress.statistics()
                .members()
                .forEach((name, counts) -> members.put(name, counts(counter -> counts.getOrDefault(counter, 0L))));
        line.put("members", members);
        line.put("nodes", nodes(progress.nodes()));
        return line;
    }

    /** The progress of a job that has not run. */
    public static Map<String, @Nullable Object> noProgress() {
        return of(Progress.NONE, Duration.ZERO, value -> value);
    }

    /** Its incumbent has only the name of its member: the values come in the solutions' own lines. */
    public static Progress progress(JsonObject line) {
        Map<String, Map<Counter, Long>> members = new TreeMap<>();
        JsonObject counts = line.object("members");
        counts.entries().keySet().forEach(name -> members.put(name, counts(counts.object(name))));
        return new Progress(
                Duration.ofMillis(Math.round(1e3 * line.decimal("seconds"))),
                line.whole("solutions"),
                line.has("member") ? new Solution(new long[0], line.text("member")) : null,
                line.textOrNull("node"),
                line.wholeIfAny("wholeObjective"),
                line.wholeIfAny("wholeBound"),
                line.has("boundMember") ? new BoundSource(line.text("boundMember"), line.text("boundNode")) : null,
                line.decimal("finished"),
                line.objects("nodes").stream().map(OutputLines::node).toList(),
                new Statistics(members),
                new Traffic(line.whole("statesSent"), line.whole("stateBytes"), line.whole("wholeStateBytes")));
    }

    public static Map<String, @Nullable Object> result(
            SolveStatus status, Ending ending, @Nullable String error, Map<String, @Nullable Object> progress) {
        Map<String, @Nullable Object> line = typed("result");
        line.put("status", EnumWords.of(status));
        line.put("ending", EnumWords.of(ending));
        line.put("error", error);
        line.put("progress", progress);
        return line;
    }

    public static SolveResult result(JsonObject line) {
        return new SolveResult(
                EnumWords.constant(SolveStatus.class, line.text("status")),
                EnumWords.constant(Ending.class, line.text("ending")),
                progress(line.object("progress")),
                line.has("error") ? new SolveFailure(line.text("error"), null) : null);
    }

    private static List<Object> nodes(List<NodeProgress> nodes) {
        long toSkip = nodes.stream().filter(node -> !node.present()).count() - MOST_GONE_NODES;
        List<Object> objects = new ArrayList<>();
        for (NodeProgress node : nodes) {
            if (node.present() || toSkip-- <= 0) {
                Map<String, Object> object = new LinkedHashMap<>();
                object.put("name", node.name());
                object.put("threads", node.threads());
                object.put("busyThreads", node.busyThreads());
                object.put("present", node.present());
                object.put("statistics", counts(node.statistics()::total));
                objects.add(object);
            }
        }
        return objects;
    }

    private static NodeProgress node(JsonObject object) {
        return new NodeProgress(
                object.text("name"),
                (int) object.whole("threads"),
                (int) object.whole("busyThreads"),
                object.flag("present"),
                new Statistics(Map.of(object.text("name"), counts(object.object("statistics")))));
    }

    private static Map<String, Long> counts(ToLongFunction<Counter> source) {
        Map<String, Long> counts = new LinkedHashMap<>();
        for (Counter counter : Counter.values()) {
            if (source.applyAsLong(counter) != 0) {
                counts.put(counter.label(), source.applyAsLong(counter));
            }
        }
        return counts;
    }

    private static Map<Counter, Long> counts(JsonObject object) {
        Map<Counter, Long> counts = new EnumMap<>(Counter.class);
        for (Counter counter : Counter.values()) {
            counts.put(counter, object.wholeIfAny(counter.label()).orElse(0));
        }
        return counts;
    }
}
