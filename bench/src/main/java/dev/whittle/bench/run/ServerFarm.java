package dev.whittle.bench.run;

import dev.whittle.bench.campaign.Campaign;
import dev.whittle.bench.campaign.CampaignException;
import dev.whittle.bench.campaign.PlannedRun;
import dev.whittle.client.ServerClient;
import dev.whittle.client.format.JobFormat;
import dev.whittle.client.format.JobParameters;
import dev.whittle.client.json.JsonObject;
import dev.whittle.cluster.job.Options;
import dev.whittle.cluster.job.RefusedException;
import dev.whittle.cluster.task.FarmListener;
import dev.whittle.cluster.task.Task;
import dev.whittle.engine.work.Settings;
import dev.whittle.serialization.checkpoint.Digests;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Base64;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Has a server make a campaign's runs. Each is a job, which is deleted there once its result is in the campaign's folder.
 * Its idempotency key comes from the folder and the run, so a campaign that is continued finds the jobs that it left.
 */
final class ServerFarm {
    /** Enough to fill a large cluster, and few enough to leave the queue to others. */
    private static final int MOST_SUBMITTED = 256;

    private static final long POLL_MILLIS = 500;
    private static final int POLLS_BEFORE_WARNING = 20;

    private final ServerTarget target;
    private final ServerClient server;
    private final Campaign campaign;
    private final String folder;
    private final FarmListener listener;
    private final Map<String, Task> submitted = new LinkedHashMap<>();
    private final Set<String> started = new HashSet<>();
    private final CountDownLatch stopped = new CountDownLatch(1);
    private int idlePolls;
    private boolean cutOff;

    ServerFarm(ServerTarget target, Campaign campaign, Path folder, FarmListener listener) {
        this.target = target;
        this.campaign = campaign;
        this.folder = folder.toAbsolutePath().normalize().toString();
        this.listener = listener;
        server = target.client();
    }

    /** Returns when each run has a result, or soon after {@link #stop}. It waits for a server that it has reached before. */
    void run(List<PlannedRun> runs, Function<PlannedRun, Task> tasks) throws IOException, InterruptedException {
        Deque<PlannedRun> waiting = new ArrayDeque<>(runs);
        server.openJobs();
        try (RunFlattener flattener = new RunFlattener(campaign, target.solverConfiguration())) {
            while (!(waiting.isEmpty() && submitted.isEmpty()) && stopped.getCount() > 0) {
                try {
                    while (!waiting.isEmpty() && submitted.size() < MOST_SUBMITTED && stopped.getCount() > 0) {
                        submit(waiting.getFirst(), tasks.apply(waiting.getFirst()), flattener);
                        waiting.removeFirst();
                    }
                } catch (RefusedException refusal) {
                    // A queue that is full has room again when runs have ended.
                    if (submitted.isEmpty() && !ServerClient.isUnanswered(refusal)) {
                        throw refusal;
                    }
                }
                boolean unused = stopped.await(POLL_MILLIS, TimeUnit.MILLISECONDS);
                poll();
            }
        }
        for (String id : submitted.keySet()) {
            if (server.cancel(id).has("ending")) {
                server.delete(id);
            }
        }
    }

    /** Cancels the runs that have no result yet. It may be called from any thread. */
    void stop() {
        stopped.countDown();
    }

    private void submit(PlannedRun run, Task task, RunFlattener flattener) throws IOException, InterruptedException {
        byte[] body;
        try {
            body = flattener.bundle(run, task).encode();
        } catch (CampaignException unflattenable) {
            listener.abandoned(task, "this machine", String.valueOf(unflattenable.getMessage()));
            return;
        }
        JobParameters parameters = new JobParameters(
                JobParameters.shortened(run.label()),
                target.priority(),
                task.cores(),
                Settings.DEFAULT,
                Options.DEFAULT,
                List.of(),
                JobParameters.shortened(campaign.name()),
                task.ability());
        String key = Digests.ofText(folder + run.id() + Digests.of(body) + parameters.toQuery());
        try {
            submitted.put(server.submit(JobFormat.RUN, parameters, body, key), task);
        } catch (RefusedException refusal) {
            if (!ServerClient.isTooLarge(refusal)) {
                throw refusal;
            }
            listener.abandoned(task, server.url(), String.valueOf(refusal.getMessage()));
        }
    }

    private void poll() throws IOException, InterruptedException {
        try {
            Map<String, JsonObject> open = new HashMap<>();
            server.openJobs().forEach(job -> open.put(job.text("id"), job));
            for (String id : List.copyOf(submitted.keySet())) {
                observe(id, open.get(id));
            }
            cutOff = false;
        } catch (RefusedException refusal) {
            if (!ServerClient.isUnanswered(refusal)) {
                throw refusal;
            }
            if (!cutOff) {
                listener.warned(refusal.getMessage() + "; still trying");
            }
            cutOff = true;
        }
        idlePolls = started.isEmpty() ? idlePolls + 1 : 0;
        if (idlePolls == POLLS_BEFORE_WARNING && !submitted.isEmpty()) {
            Task next = submitted.values().iterator().next();
            listener.warned(
                    "waiting for a machine with " + next.cores() + " or more free cores that runs " + next.ability());
        }
    }

    private void observe(String id, @Nullable JsonObject open) throws IOException, InterruptedException {
        Task task = Objects.requireNonNull(submitted.get(id));
        if (open != null) {
            Set<String> machines = open.object("share").entries().keySet();
            if (!machines.isEmpty() && started.add(id)) {
                listener.started(task, machines.iterator().next(), 0);
            }
            return;
        }
        JsonObject result = server.result(id);
        if (result.has("outcome")) {
            listener.finished(task, result.text("machine"), Base64.getDecoder().decode(result.text("outcome")));
        } else {
            listener.abandoned(
                    task, server.url(), Objects.toString(result.textOrNull("error"), "it was cancelled on the server"));
        }
        submitted.remove(id);
        started.remove(id);
        server.delete(id);
    }
}
