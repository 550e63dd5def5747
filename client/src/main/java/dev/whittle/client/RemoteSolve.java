package dev.whittle.client;

import dev.whittle.client.format.JobFormat;
import dev.whittle.client.format.JobParameters;
import dev.whittle.client.format.OutputLines;
import dev.whittle.client.format.PackedModel;
import dev.whittle.client.json.JsonObject;
import dev.whittle.cluster.job.Ending;
import dev.whittle.cluster.job.Listener;
import dev.whittle.cluster.job.Progress;
import dev.whittle.cluster.job.RefusedException;
import dev.whittle.cluster.job.SolveEvent;
import dev.whittle.cluster.job.SolveFailure;
import dev.whittle.cluster.job.SolveHandle;
import dev.whittle.cluster.job.SolveResult;
import dev.whittle.cluster.job.SolveStatus;
import dev.whittle.engine.model.Objective;
import dev.whittle.engine.work.Goal;
import dev.whittle.engine.work.Solution;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import org.jspecify.annotations.Nullable;

/** A solve on a server, which behaves as one in this process does. The network has threads of its own. */
public final class RemoteSolve implements SolveHandle {
    private static final int MOST_WAITING_LINES = 256;
    private static final long CLOSING_MILLIS = 2_000;

    /** A line that says nothing, and only ends the wait for the next. */
    private static final JsonObject WAKE_UP = new JsonObject(OutputLines.typed("wake_up"));

    private final ServerClient server;
    private final PackedModel model;
    private final JobParameters parameters;
    private final Listener listener;
    private final boolean owned;
    private final BlockingQueue<JsonObject> lines = new ArrayBlockingQueue<>(MOST_WAITING_LINES);
    private final Thread reader = new Thread(this::read, "whittle-client");
    private volatile @Nullable String id;
    private volatile @Nullable RuntimeException failure;
    private volatile boolean cancelled;
    private volatile Progress progress = Progress.NONE;
    private @Nullable Solution latest;
    private long delivered;
    private volatile boolean skipped;
    private boolean queued;

    private RemoteSolve(
            ServerClient server, @Nullable String id, PackedModel model, JobParameters parameters, Listener listener) {
        this.server = server;
        this.id = id;
        this.model = model;
        this.parameters = parameters;
        this.listener = listener;
        owned = id == null;
        reader.setDaemon(true);
    }

    /** A solve that submits its job when it is run. To cancel it is to cancel the job. */
    public static RemoteSolve submitting(
            ServerClient server, PackedModel model, JobParameters parameters, Listener listener) {
        return new RemoteSolve(server, null, model, parameters, listener);
    }

    /** Follows a job from its first solution. To cancel it only ends the following. */
    public static RemoteSolve following(
            ServerClient server, String id, PackedModel model, JobParameters parameters, Listener listener) {
        return new RemoteSolve(server, id, model, parameters, listener);
    }

    /** Only the reported variables have their values in a solution. What the server refuses is a {@link RefusedException}. */
    @Override
    public SolveResult run() {
        reader.start();
        boolean interrupted = false;
        boolean settled = !owned;
        try {
            while (true) {
                if (cancelled && !settled && id != null) {
                    settled = true;
                    if (!cancelJob()) {
                        return stopped();
                    }
                } else if (cancelled && !owned) {
                    tell(SolveEvent.Kind.UNANSWERED, "the job " + id + " goes on; `whittle cancel` ends it");
                    return stopped();
                }
                try {
                    SolveResult result = takeLines();
                    if (result != null) {
                        settled = true;
                        return result;
                    }
                } catch (InterruptedException interrupt) {
                    interrupted = true;
                    cancelled = true;
                }
            }
        } finally {
            // The listener has thrown, as it does when the reader of the output has gone.
            if (!settled && id != null && failure == null) {
                cancelJob();
            }
            reader.interrupt();
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    @Override
    public void cancel() {
        cancelled = true;
        wakeUp();
    }

    @Override
    public Progress progress() {
        return progress;
    }

    @Override
    public void close() {
        cancel();
        try {
            reader.join(CLOSING_MILLIS);
        } catch (InterruptedException interrupt) {
            Thread.currentThread().interrupt();
        }
    }

    private void read() {
        try {
            String job = id;
            if (job == null) {
                job = server.submit(JobFormat.MODEL, parameters, model.encode());
                id = job;
                SolveEvent event = new SolveEvent(SolveEvent.Kind.WAITING, server.url(), "submitted the job " + job);
                lines.put(new JsonObject(OutputLines.of(event)));
            }
            new OutputReader(server.connection(), job, () -> !skipped, lines::put).run();
        } catch (InterruptedException unwanted) {
            Thread.currentThread().interrupt();
        } catch (RuntimeException refusal) {
            failure = refusal;
        } catch (OutOfMemoryError exhausted) {
            failure = new SolveFailure("the client ran out of memory", exhausted);
        } finally {
            wakeUp();
        }
    }

    /** If the queue is full, nobody waits on it. */
    private void wakeUp() {
        boolean unused = lines.offer(WAKE_UP);
    }

    /** Passes on the lines that have come, and returns the result if it is among them. */
    private @Nullable SolveResult takeLines() throws InterruptedException {
        RuntimeException refusal = failure;
        if (refusal != null && lines.isEmpty()) {
            throw refusal;
        }
        List<JsonObject> batch = new ArrayList<>(List.of(lines.take()));
        lines.drainTo(batch);
        deliver(batch.stream()
                .filter(line -> line.text("type").equals("solution"))
                .map(this::solution)
                .toList());
        for (JsonObject line : batch) {
            switch (line.text("type")) {
                case "event" -> listener.event(OutputLines.event(line));
                case "progress" -> observe(line);
                case "result" -> {
                    return conclude(OutputLines.result(line));
                }
                default -> {}
            }
        }
        return null;
    }

    /** A server does not wait for a slow reader, so a listing that is cancelled may have far more than is wanted. */
    private void deliver(List<Solution> solutions) {
        if (solutions.isEmpty()) {
            return;
        }
        skipped |= cancelled && parameters.settings().goal() == Goal.ALL;
        if (!skipped) {
            delivered += solutions.size();
            latest = solutions.get(solutions.size() - 1);
            listener.solutions(solutions);
        }
    }

    private Solution solution(JsonObject line) {
        List<Long> assignment = line.list("assignment", Long.class);
        long[] values = new long[model.model().variableCount()];
        for (int place = 0; place < model.reported().length; place++) {
            values[model.reported()[place]] = assignment.get(place);
        }
        return new Solution(values, line.text("member"));
    }

    private void observe(JsonObject line) {
        progress = OutputLines.progress(line);
        boolean waits = line.text("state").equals("queued");
        if (waits && !queued) {
            tell(SolveEvent.Kind.WAITING, "the job " + id + " waits in the queue");
        }
        queued = waits;
    }

    private SolveResult conclude(SolveResult result) {
        progress = result.progress();
        if (skipped) {
            return stopped();
        }
        progress = withOwnSolutions(progress.solutions());
        return new SolveResult(result.status(), result.ending(), progress, result.failure());
    }

    /** What is known without the server's word, which proves nothing. */
    private SolveResult stopped() {
        progress = withOwnSolutions(parameters.settings().goal() == Goal.COUNT ? progress.solutions() : delivered);
        SolveStatus status = progress.solutions() > 0 ? SolveStatus.SATISFIED : SolveStatus.UNKNOWN;
        return new SolveResult(status, Ending.CANCELLED, progress, null);
    }

    private Progress withOwnSolutions(long count) {
        Solution incumbent = parameters.settings().goal() == Goal.BEST ? latest : null;
        Objective objective = model.model().objective();
        Progress known = progress;
        return new Progress(
                known.elapsed(),
                count,
                incumbent,
                known.foundBy(),
                incumbent == null || objective == null
                        ? OptionalLong.empty()
                        : OptionalLong.of(incumbent.values()[objective.variable()]),
                known.bound(),
                known.boundSource(),
                known.finished(),
                known.nodes(),
                known.statistics(),
                known.traffic());
    }

    private boolean cancelJob() {
        try {
            server.cancel(Objects.requireNonNull(id));
            return true;
        } catch (RefusedException | InterruptedException unreachable) {
            tell(SolveEvent.Kind.UNANSWERED, "the job " + id + " may still run: " + unreachable.getMessage());
            return false;
        }
    }

    private void tell(SolveEvent.Kind kind, String message) {
        listener.event(new SolveEvent(kind, server.url(), message));
    }
}
