package dev.whittle.cli.dashboard;

import dev.whittle.bench.report.Analysis;
import dev.whittle.bench.report.ConfigurationSummary;
import dev.whittle.bench.result.RunResult;
import dev.whittle.bench.run.CampaignStatus;
import dev.whittle.cli.json.ProgressJson;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The status of a campaign. Scores are cached until the next result, so as not to disturb timed runs. */
final class CampaignStatusSource implements StatusSource {
    private static final int LATEST = 10;

    private final Supplier<CampaignStatus> source;
    private List<ConfigurationSummary> summaries = List.of();
    private int summarised = -1;

    CampaignStatusSource(Supplier<CampaignStatus> source) {
        this.source = source;
    }

    @Override
    public Map<String, @Nullable Object> status() {
        CampaignStatus now = source.get();
        List<RunResult> results = now.results();
        Map<String, @Nullable Object> status = ProgressJson.typed("campaign");
        status.put("title", now.plan().name());
        status.put("seconds", now.seconds());
        status.put("ended", results.size());
        status.put("total", now.plan().runs().size());
        status.put("repeated", now.repeated());
        status.put("inputBytes", now.inputBytes());
        status.put(
                "configurations", summaries(now).stream().map(CampaignJson::of).toList());
        status.put(
                "nodes",
                now.nodes().stream().map(node -> CampaignJson.of(node, now)).toList());
        status.put(
                "running",
                now.running().stream().map(run -> CampaignJson.of(run, now)).toList());
        status.put(
                "latest",
                results.stream()
                        .skip(Math.max(0, results.size() - LATEST))
                        .map(CampaignJson::of)
                        .toList());
        status.put(
                "contradictions",
                now.contradictions().stream().map(CampaignJson::of).toList());
        return status;
    }

    @Override
    public void measure(Metrics metrics) {
        CampaignStatus now = source.get();
        metrics.add("elapsed_seconds", "The time since the start.", now.seconds());
        metrics.add("runs_planned", "The campaign's runs.", now.plan().runs().size());
        metrics.add("runs_active", "Runs under way.", now.running().size());
        metrics.add("runs_repeated_total", "Runs that were queued again.", now.repeated());
        metrics.add(
                "contradictions",
                "Instances with contradictory answers.",
                now.contradictions().size());
        metrics.add("input_bytes_total", "Models and data shipped to workers.", now.inputBytes());
        for (ConfigurationSummary summary : summaries(now)) {
            String name = summary.configuration();
            metrics.add("runs_ended_total", "Runs that have a result.", "configuration", name, summary.runs());
            metrics.add("runs_solved", "Those that closed their instance.", "configuration", name, summary.solved());
            metrics.add(
                    "runs_faulty_total",
                    "Those that crashed, hung or ran out of memory.",
                    "configuration",
                    name,
                    summary.faults());
        }
        for (CampaignStatus.NodeStatus node : now.nodes()) {
            if (node.present()) {
                metrics.add("node_threads", "A node's cores.", "node", node.name(), node.cores());
                metrics.add("node_busy_threads", "Those that have a run.", "node", node.name(), now.busyCores(node));
            }
        }
    }

    private synchronized List<ConfigurationSummary> summaries(CampaignStatus now) {
        if (summarised != now.results().size()) {
            summarised = now.results().size();
            summaries = new Analysis(now.plan(), now.results()).summaries();
        }
        return summaries;
    }
}
