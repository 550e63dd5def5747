package dev.whittle.bench.run;

import dev.whittle.bench.campaign.Campaign;
import dev.whittle.bench.campaign.CampaignException;
import dev.whittle.bench.campaign.Configuration;
import dev.whittle.bench.campaign.Run;
import dev.whittle.bench.json.JsonFormat;
import dev.whittle.bench.process.Order;
import dev.whittle.bench.process.Runner;
import dev.whittle.bench.result.Plan;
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

/** Makes the runs of a campaign that its folder has no result of: first those on one node, then those on all. */
public final class CampaignRun implements AutoCloseable {
    private final Resources resources;
    private final Runner runner;
    private final CampaignListener listener;
    private final ResultLog log;
    private final CampaignRecorder ledger;
    private @Nullable Farm farm;
    private boolean stopped;

    /**
     * Takes the folder, and sees what is left to run.
     *
     * @throws CampaignException if the resources cannot serve the campaign, or the folder cannot be used
     */
    public CampaignRun(Campaign campaign, Path folder, Resources resources, Runner runner, CampaignListener listener)
            throws IOException {
        campaign.configurations().forEach(configuration -> requireFit(configuration, resources));
        this.resources = resources;
        this.runner = runner;
        this.listener = listener;
        log = ResultLog.open(folder, Plan.of(campaign));
        ledger = new CampaignRecorder(campaign, log, listener);
    }

    private static void requireFit(Configuration configuration, Resources resources) {
        String subject = "the configuration '" + configuration.name() + "' takes ";
        Listening listening = resources.listening();
        if (configuration.takesCluster()
                && (listening == null || listening.address().port() == 0)) {
            throw new CampaignException(subject + "the whole cluster, which needs --listen with a fixed port");
        }
        if (listening == null && configuration.threads() > resources.cores()) {
            throw new CampaignException(subject + configuration.threads() + " threads, but the campaign has "
                    + resources.cores() + " cores; raise -p, or let workers join with --listen");
        }
    }

    /** Returns when every run has a result, or soon after {@link #stop}. */
    public void run() throws IOException, InterruptedException {
        announce();
        spread(ledger.pending().stream()
                .filter(run -> !run.configuration().takesCluster())
                .toList());
        Listening listening = resources.listening();
        List<Run> whole = ledger.pending().stream()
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
                oneAtATime.run(new WholeCluster(runner, listening), cores);
            }
        }
    }

    public Standing standing() {
        return ledger.standing();
    }

    /** Drops the runs under way, which the next start repeats. It may be called from any thread. */
    public synchronized void stop() {
        stopped = true;
        if (farm != null) {
            farm.stop();
        }
    }

    @Override
    public void close() throws IOException {
        log.close();
    }

    private void announce() {
        ResultFolder earlier = log.earlier();
        int total = earlier.plan().runs().size();
        listener.note(earlier.plan().name() + ": " + ledger.pending().size() + " of " + total + " runs to make");
        earlier.caveats().forEach(listener::warning);
    }

    private void spread(List<Run> runs) throws IOException, InterruptedException {
        Farm spread = farm(runs.stream()
                .map(run -> task(run, run.configuration().threads()))
                .toList());
        if (spread == null) {
            return;
        }
        spread.run(runner, resources.cores(), resources.listening(), resources.waitFor(), this::relay);
    }

    /** Null if there is nothing to do. */
    private synchronized @Nullable Farm farm(List<Task> tasks) {
        farm = stopped || tasks.isEmpty() ? null : new Farm(tasks, ledger);
        return farm;
    }

    private void relay(SolveEvent event) {
        if (event.kind().isWarning()) {
            listener.warning(event.message());
        } else if (event.kind() != SolveEvent.Kind.JOINED) {
            listener.note(event.message());
        }
    }

    private static Task task(Run run, int cores) {
        return new Task(
                run.id(),
                cores,
                run.configuration().solver(),
                JsonFormat.bytes(Order.of(run)),
                run.instance().inputs());
    }
}
