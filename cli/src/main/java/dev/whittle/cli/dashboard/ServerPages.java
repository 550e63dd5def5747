package dev.whittle.cli.dashboard;

import dev.whittle.cluster.server.ServerStatus;
import dev.whittle.server.http.PageSource;
import dev.whittle.server.jobs.Caller;
import dev.whittle.server.jobs.JobRegistry;
import dev.whittle.server.jobs.TrackedJob;
import java.io.IOException;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/** A server's dashboard, on its HTTP interface. It keeps the history of each running job, and of the last few that ended. */
public final class ServerPages implements PageSource, AutoCloseable {
    private static final int ENDED_HISTORIES = 20;

    private final JobRegistry registry;
    private final Map<String, JobStatusSource> histories = new ConcurrentHashMap<>();
    private final Set<String> ended = new LinkedHashSet<>();
    private final ScheduledExecutorService sampler = Executors.newSingleThreadScheduledExecutor(Dashboard::daemon);

    @SuppressWarnings("FutureReturnValueIgnored") // Sampling ends with its executor.
    public ServerPages(JobRegistry registry) {
        this.registry = registry;
        sampler.scheduleWithFixedDelay(this::sample, 0, 1, TimeUnit.SECONDS);
    }

    @Override
    public Reply get(String path, Caller caller) throws IOException {
        return DashboardRoutes.reply(source(caller), path, List.of());
    }

    @Override
    public void close() {
        sampler.shutdownNow();
    }

    StatusSource source(Caller caller) {
        return new ServerStatusSource(registry, caller, histories);
    }

    private void sample() {
        ServerStatus now = registry.runner().status();
        Set<String> gone = new HashSet<>(histories.keySet());
        for (TrackedJob job : registry.openJobs()) {
            String id = job.record().id();
            gone.remove(id);
            if (now.shares().containsKey(id)) {
                JobStatusSource source = Objects.requireNonNullElseGet(
                        histories.get(id), () -> new JobStatusSource(job, registry.runner()::status));
                if (source.hasRun()) {
                    histories.put(id, source);
                    source.sample();
                }
            }
        }
        ended.addAll(gone);
        for (Iterator<String> oldest = ended.iterator(); ended.size() > ENDED_HISTORIES; oldest.remove()) {
            histories.remove(oldest.next());
        }
    }
}
