package dev.whittle.bench.run;

import static java.util.Objects.requireNonNull;

import dev.whittle.bench.campaign.Campaign;
import dev.whittle.bench.campaign.PlannedRun;
import dev.whittle.bench.json.JsonFormat;
import dev.whittle.bench.result.CampaignPlan;
import dev.whittle.bench.result.Contradiction;
import dev.whittle.bench.result.ExitReason;
import dev.whittle.bench.result.Measurement;
import dev.whittle.bench.result.ResultLog;
import dev.whittle.bench.result.RunResult;
import dev.whittle.cluster.task.FarmListener;
import dev.whittle.cluster.task.Task;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;

/** Records a campaign's runs and results as they come. One thread calls it, and any may ask for the status. */
final class CampaignRecorder implements FarmListener {
    private final CampaignPlan plan;
    private final ResultLog log;
    private final CampaignListener listener;
    private final long startNanos = System.nanoTime();
    private final Map<String, PlannedRun> pending = new LinkedHashMap<>();
    private final List<RunResult> results = new ArrayList<>();
    private final Map<String, CampaignStatus.ActiveRun> running = new LinkedHashMap<>();
    private final Map<String, CampaignStatus.NodeStatus> nodes = new LinkedHashMap<>();
    private final Map<String, Long> shipped = new HashMap<>();
    private final Map<String, Contradiction> contradictions = new LinkedHashMap<>();
    private int repeated;

    CampaignRecorder(Campaign campaign, ResultLog log, CampaignListener listener) {
        this.plan = log.earlier().plan();
        this.log = log;
        this.listener = listener;
        campaign.runs().forEach(run -> pending.put(run.id(), run));
        for (RunResult result : log.earlier().results()) {
            if (result.measurement().exit() != ExitReason.ABANDONED) {
                pending.remove(result.id());
                results.add(result);
            }
        }
        flagContradictions(results);
    }

    synchronized List<PlannedRun> pending() {
        return List.copyOf(pending.values());
    }

    synchronized CampaignStatus status() {
        return new CampaignStatus(
                plan,
                seconds(),
                List.copyOf(results),
                List.copyOf(running.values()),
                List.copyOf(nodes.values()),
                List.copyOf(contradictions.values()),
                repeated,
                shipped.values().stream().mapToLong(bytes -> bytes).sum());
    }

    @Override
    public synchronized void joined(String node, int cores, Set<String> abilities) {
        nodes.put(node, new CampaignStatus.NodeStatus(node, cores, true));
        listener.note(node + " offers " + cores + (cores == 1 ? " core" : " cores") + " for "
                + String.join(", ", new TreeSet<>(abilities)));
    }

    @Override
    public synchronized void left(String node) {
        nodes.computeIfPresent(node, (name, known) -> new CampaignStatus.NodeStatus(name, known.cores(), false));
    }

    @Override
    public synchronized void started(Task task, String node, long shippedBytes) {
        running.put(task.id(), new CampaignStatus.ActiveRun(runOf(task).label(), node, task.cores(), seconds()));
        shipped.merge(task.id(), shippedBytes, Long::sum);
    }

    @Override
    public void finished(Task task, String node, byte[] outcome) throws IOException {
        record(task, node, JsonFormat.read(outcome, Measurement.class));
    }

    @Override
    public synchronized void interrupted(Task task, String node, String reason) {
        running.remove(task.id());
        repeated++;
        listener.warning(runOf(task).label() + " did not end on " + node + ", and does not count: " + reason);
    }

    @Override
    public void abandoned(Task task, String node, String reason) throws IOException {
        record(task, node, Measurement.abandoned(reason));
    }

    @Override
    public void warned(String message) {
        listener.warning(message);
    }

    private synchronized void record(Task task, String node, Measurement measurement) throws IOException {
        RunResult result = RunResult.of(runOf(task), node, shipped.getOrDefault(task.id(), 0L), measurement);
        log.append(result);
        pending.remove(task.id());
        running.remove(task.id());
        results.add(result);
        listener.result(result, results.size(), plan.runs().size());
        flagContradictions(results.stream()
                .filter(other -> other.instance().equals(result.instance()))
                .toList());
    }

    private void flagContradictions(List<RunResult> among) {
        for (Contradiction contradiction : Contradiction.among(among)) {
            if (contradictions.putIfAbsent(contradiction.instance(), contradiction) == null) {
                listener.contradiction(contradiction);
            }
        }
    }

    private PlannedRun runOf(Task task) {
        return requireNonNull(pending.get(task.id()));
    }

    private double seconds() {
        return TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - startNanos) / 1e3;
    }
}
