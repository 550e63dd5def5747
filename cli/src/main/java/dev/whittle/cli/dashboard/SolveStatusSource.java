package dev.whittle.cli.dashboard;

import dev.whittle.cli.input.ObjectiveScale;
import dev.whittle.cli.json.ProgressJson;
import dev.whittle.cluster.job.NodeProgress;
import dev.whittle.cluster.job.Progress;
import dev.whittle.engine.work.Counter;
import dev.whittle.engine.work.Statistics;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The status of a solve, with a sampled history of its progress for the charts. */
final class SolveStatusSource implements StatusSource {
    /** A history this long loses every second point, and then grows half as fast. */
    static final int LONGEST_HISTORY = 1000;

    private final String title;
    private final Supplier<Progress> source;
    private final ObjectiveScale scale;
    private final List<Progress> history = new ArrayList<>();
    private long samples;
    private long stride = 1;

    SolveStatusSource(String title, Supplier<Progress> source, ObjectiveScale scale) {
        this.title = title;
        this.source = source;
        this.scale = scale;
    }

    @Override
    public synchronized void sample() {
        if (samples++ % stride != 0) {
            return;
        }
        Progress now = source.get();
        // Without the solution and the nodes, which can be large.
        history.add(new Progress(
                now.elapsed(),
                now.solutions(),
                null,
                null,
                now.objective(),
                now.bound(),
                null,
                now.finished(),
                List.of(),
                Statistics.NONE,
                now.traffic()));
        if (history.size() == LONGEST_HISTORY) {
            for (int i = 1; i < history.size(); i++) {
                history.remove(i);
            }
            stride *= 2;
        }
    }

    @Override
    public synchronized Map<String, @Nullable Object> status() {
        Progress now = source.get();
        Map<String, @Nullable Object> status = ProgressJson.of(now, scale);
        status.put("type", "solve");
        status.put("title", title);
        status.put(
                "history",
                Stream.concat(history.stream(), Stream.of(now)).map(this::point).toList());
        return status;
    }

    private Map<String, @Nullable Object> point(Progress progress) {
        Map<String, @Nullable Object> point = new LinkedHashMap<>();
        point.put("seconds", progress.elapsed().toMillis() / 1e3);
        point.put("objective", scale.of(progress.objective()));
        point.put("bound", scale.of(progress.bound()));
        point.put("solutions", progress.solutions());
        point.put("finished", progress.finished());
        return point;
    }

    @Override
    public void measure(Metrics metrics) {
        Progress now = source.get();
        metrics.add(
                "elapsed_seconds", "The time since the start.", now.elapsed().toMillis() / 1e3);
        metrics.add("solutions_total", "Solutions; when optimising, improving ones.", now.solutions());
        now.objective().ifPresent(value -> metrics.add("objective", "The incumbent's value.", scale.of(value)));
        now.bound()
                .ifPresent(value -> metrics.add("objective_bound", "A value that no solution beats.", scale.of(value)));
        metrics.add("tree_finished_ratio", "An estimate of the share of the tree that is done.", now.finished());
        metrics.add(
                "states_sent_total",
                "States that crossed between processes.",
                now.traffic().statesSent());
        metrics.add("state_bytes_total", "Their size.", now.traffic().stateBytes());
        metrics.add(
                "untrimmed_state_bytes_total",
                "Their size before trimming.",
                now.traffic().wholeStateBytes());
        for (NodeProgress node : now.nodes()) {
            if (node.present()) {
                metrics.add("node_threads", "A node's threads.", "node", node.name(), node.threads());
                metrics.add("node_busy_threads", "Those that have work.", "node", node.name(), node.busyThreads());
            }
        }
        for (String member : new TreeSet<>(now.statistics().members().keySet())) {
            for (Counter counter :
                    List.of(Counter.NODES, Counter.FAILURES, Counter.SOLUTIONS, Counter.BOUNDS, Counter.NOGOODS)) {
                String noun = ProgressJson.word(counter);
                metrics.add(
                        "member_" + noun + "_total",
                        "A portfolio member's " + noun + ".",
                        "member",
                        member,
                        now.statistics().of(member, counter));
            }
        }
    }
}
