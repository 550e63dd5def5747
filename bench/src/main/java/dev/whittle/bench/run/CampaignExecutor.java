package dev.whittle.bench.run;

import dev.whittle.bench.campaign.Campaign;
import dev.whittle.bench.campaign.CampaignException;
import dev.whittle.bench.campaign.Configuration;
import dev.whittle.bench.campaign.PlannedRun;
import dev.whittle.bench.json.JsonFormat;
import dev.whittle.bench.process.RunRequest;
import dev.whittle.bench.process.SolverRunner;
import dev.whittle.bench.result.CampaignPlan;
import dev.whittle.bench.result.ResultFolder;
import dev.whittle.bench.result.ResultLog;
import dev.whittle.cluster.job.Listening;
import dev.whittle.cluster.job.SolveEvent;
import dev.whittle.cluster.task.Farm;
import dev.whittle.cluster.task.Task;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Executes the runs that have no result yet: first the single-node runs in parallel, then the whole-cluster runs. */
public final class CampaignExecutor implements AutoCloseable {
    private final CampaignResources resources;
    private final SolverRunner runner;
    private final CampaignListener listener;
    private final ResultLog log;
    private final CampaignRecorder recorder;
    private final @Nullable ServerFarm serverFarm;
    private @Nullable Farm farm;
    private boolean stopped;

    /**
     * Locks the results folder, and finds the runs that are missing.
     *
     * @throws CampaignException if the resources cannot serve the campaign, or the folder cannot be used
     */
    public CampaignExecutor(
            Campaign campaign, Path folder, CampaignResources resources, SolverRunner runner, CampaignListener listener)
            throws IOException {
        campaign.configurations().forEach(configuration -> requireResources(configuration, resources));
        this.resources = resources;
        this.runner = runner;
        this.listener = listener;
        log = ResultLog.open(folder, CampaignPlan.of(campaign));
        recorder = new CampaignRecorder(campaign, log, listener);
        serverFarm = resources.server() == null ? null : new ServerFarm(resources.server(), campaign, folder, recorder);
    }

    private static void requireResources(Configuration configuration, CampaignResources resources) {
        String prefix = "the configuration '" + configuration.name() + "' takes ";
        Listening listening = resources.listening();
        if (resources.server() != null) {
            if (configuration.takesCluster()) {
                throw new CampaignException(
                        prefix + "the whole cluster, which a server shares with others: use --listen");
            }
            return;
        }
        if (configuration.takesCluster()
                && (listening == null || listening.address().port() == 0)) {
            throw new CampaignException(prefix + "the whole cluster, which needs --listen with a fixed port");
        }
        if (listening == null && configuration.threads() > resources.cores()) {
            throw new CampaignException(prefix + configuration.threads() + " threads, but the campaign has "
                    + resources.cores() + " cores; raise -p, or let workers join with --listen");
        }
    }

    /** Returns when every run has a result, or soon after {@link #stop}. */
    public void run() throws IOException, InterruptedException {
        logStart();
        if (serverFarm != null) {
            serverFarm.run(
                    recorder.pending(), run -> task(run, run.configuration().threads()));
            return;
        }
        runOnNodes(recorder.pending().stream()
                .filter(run -> !run.configuration().takesCluster())
                .toList());
        Listening listening = resources.listening();
        List<PlannedRun> whole = recorder.pending().stream()
                .filter(run -> run.configuration().takesCluster())
                .toList();
        if (listening != null && !whole.isEmpty()) {
            // Each task takes every core of the farm, so they run one at a time.
            int cores = whole.stream()
                    .mapToInt(run -> run.configuration().threads())
                    .max()
                    .orElseThrow();
            Farm oneAtATime = farm(whole.stream().map(run -> task(run, cores)).toList());
            if (oneAtATime != null) {
                listener.note("the remaining runs take the whole cluster; each waits for its workers at "
                        + listening.address());
                oneAtATime.run(new WholeClusterRunner(runner, listening), cores);
            }
        }
    }

    public CampaignStatus status() {
        return recorder.status();
    }

    /** Drops the runs under way, which the next start repeats. It may be called from any thread. */
    public synchronized void stop() {
        stopped = true;
        if (serverFarm != null) {
            serverFarm.stop();
        }
        if (farm != null) {
            farm.stop();
        }
    }

    @Override
    public void close() throws IOException {
        log.close();
    }

    private void logStart() {
        ResultFolder earlier = log.earlier();
        int total = earlier.plan().runs().size();
        listener.note(earlier.plan().name() + ": " + recorder.pending().size() + " of " + total + " runs to make");
        earlier.caveats().forEach(listener::warning);
    }

    private void runOnNodes(List<PlannedRun> runs) throws IOException, InterruptedException {
        Farm parallel = farm(runs.stream()
                .map(run -> task(run, run.configuration().threads()))
                .toList());
        if (parallel == null) {
            return;
        }
        parallel.run(runner, resources.cores(), resources.listening(), resources.waitFor(), this::forward);
    }

    /** Null if there is nothing to do. */
    private synchronized @Nullable Farm farm(List<Task> tasks) {
        farm = stopped || tasks.isEmpty() ? null : new Farm(tasks, recorder);
        return farm;
    }

    private void forward(SolveEvent event) {
        if (event.kind().isWarning()) {
            listener.warning(event.message());
        } else if (event.kind() != SolveEvent.Kind.JOINED) {
            listener.note(event.message());
        }
    }

    private static Task task(PlannedRun run, int cores) {
        return new Task(
                run.id(),
                cores,
                run.configuration().solver(),
                JsonFormat.bytes(RunRequest.of(run)),
                run.instance().inputs());
    }
}
