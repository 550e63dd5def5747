package dev.whittle.cli.dashboard;

import dev.whittle.cli.json.ProgressJson;
import dev.whittle.cluster.server.ServerStatus;
import dev.whittle.server.jobs.Caller;
import dev.whittle.server.jobs.JobRegistry;
import dev.whittle.server.jobs.TrackedJob;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A server as one caller may see it. The figures count everybody's jobs, and the list has the caller's.
 *
 * @param histories the jobs whose progress has been sampled, by their ids
 */
record ServerStatusSource(JobRegistry registry, Caller caller, Map<String, JobStatusSource> histories)
        implements StatusSource {
    private static final int LATEST_ENDED = 50;

    @Override
    public Map<String, @Nullable Object> status() {
        ServerStatus now = registry.runner().status();
        List<TrackedJob> all = new ArrayList<>(registry.list(caller));
        List<TrackedJob> listed =
                new ArrayList<>(all.stream().filter(job -> !job.hasEnded()).toList());
        all.removeAll(Set.copyOf(listed));
        Collections.reverse(all);
        listed.addAll(all.subList(0, Math.min(all.size(), LATEST_ENDED)));
        Map<String, @Nullable Object> status = ProgressJson.typed("server");
        status.put("title", "Server");
        status.put("running", now.shares().size());
        status.put("queued", queued(now));
        status.put("demand", now.demand());
        status.put(
                "nodes", now.machines().stream().map(ServerStatusSource::json).toList());
        status.put("jobs", listed.stream().map(job -> job.describe(now)).toList());
        return status;
    }

    @Override
    public void measure(Metrics metrics) {
        ServerStatus now = registry.runner().status();
        metrics.add("jobs_running", "Jobs that have threads.", now.shares().size());
        metrics.add("jobs_queued", "Jobs that wait for threads.", queued(now));
        metrics.add("jobs_stored", "All jobs in the state folder.", registry.size());
        metrics.add(
                "workers",
                "Workers that have joined.",
                Math.max(0, now.machines().size() - 1));
        metrics.add(
                "threads",
                "The threads of all machines.",
                now.machines().stream()
                        .mapToInt(ServerStatus.MachineLoad::threads)
                        .sum());
        metrics.add("threads_demanded", "The threads that all running and queued jobs could use.", now.demand());
        for (ServerStatus.MachineLoad machine : now.machines()) {
            metrics.add("node_threads", "A node's threads.", "node", machine.name(), machine.threads());
            metrics.add("node_busy_threads", "Those that jobs have.", "node", machine.name(), machine.busyThreads());
        }
    }

    @Override
    public boolean isReady() {
        return !registry.runner().status().machines().isEmpty();
    }

    @Override
    public @Nullable StatusSource job(String id) {
        return registry.find(caller, id)
                .map(job -> Objects.requireNonNullElseGet(
                        histories.get(id), () -> new JobStatusSource(job, registry.runner()::status)))
                .orElse(null);
    }

    private long queued(ServerStatus now) {
        return registry.openJobs().stream()
                .filter(job -> job.state(now).equals("queued"))
                .count();
    }

    private static Map<String, Object> json(ServerStatus.MachineLoad machine) {
        return Map.of(
                "name",
                machine.name(),
                "threads",
                machine.threads(),
                "busyThreads",
                machine.busyThreads(),
                "present",
                true);
    }
}
