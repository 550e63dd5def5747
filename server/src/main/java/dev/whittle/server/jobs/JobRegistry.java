package dev.whittle.server.jobs;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.whittle.client.format.JobFormat;
import dev.whittle.client.format.JobParameters;
import dev.whittle.client.json.JsonObject;
import dev.whittle.cluster.job.RefusedException;
import dev.whittle.cluster.job.SolveEvent;
import dev.whittle.cluster.server.JobOutcome;
import dev.whittle.cluster.server.JobTicket;
import dev.whittle.cluster.server.Server;
import dev.whittle.cluster.server.ServerListener;
import dev.whittle.cluster.server.ServerRunner;
import dev.whittle.cluster.server.ServerSetup;
import dev.whittle.server.store.JobFolder;
import dev.whittle.server.store.JobRecord;
import dev.whittle.server.store.StateFolder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** All jobs of a server. It stands between the requests, the state folder and the server's actor. Any thread may use it. */
public final class JobRegistry implements ServerListener, AutoCloseable {
    private static final Duration EXPIRY_PERIOD = Duration.ofSeconds(5);
    private static final Duration EVENTS_AFTER_THE_END = Duration.ofSeconds(10);
    private static final long CLOSING_SECONDS = 20;

    private record Key(String owner, String key) {}

    private final StateFolder state;
    private final ServerLimits limits;
    private final Consumer<SolveEvent> log;
    private final ServerRunner runner;
    private final Map<String, TrackedJob> jobs = new ConcurrentHashMap<>();
    private final Map<Key, TrackedJob> byKey = new ConcurrentHashMap<>();
    private final Set<String> open = ConcurrentHashMap.newKeySet();

    /** Writes results, so that the actor never waits for the disk. */
    private final ScheduledExecutorService writer =
            Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "whittle-results"));

    /** Throws a {@link RefusedException} if the address for workers, or the certificates, cannot be used. */
    public JobRegistry(StateFolder state, ServerSetup setup, ServerLimits limits, Consumer<SolveEvent> log) {
        this.state = state;
        this.limits = limits;
        this.log = log;
        runner = new ServerRunner(setup, this);
    }

    /** Reads the state folder, and queues each job that has not ended. A damaged one is left as it is, with a warning. */
    @SuppressWarnings("FutureReturnValueIgnored") // Expiry ends with its executor.
    public void recover() throws IOException {
        List<TrackedJob> found = new ArrayList<>();
        for (JobFolder folder : state.jobs()) {
            try {
                TrackedJob job = new TrackedJob(folder.readRecord(), folder);
                folder.readCommit().ifPresent(job::take);
                folder.readResult().ifPresent(result -> job.end(result, true));
                found.add(job);
            } catch (IOException | IllegalArgumentException | DateTimeException damaged) {
                warn("the job in " + folder.path() + " is damaged, and is left out: " + damaged.getMessage());
            }
        }
        found.sort(Comparator.comparing(job -> job.record().submitted()));
        for (TrackedJob job : found) {
            enter(
                    job,
                    Files.exists(job.folder().checkpoint())
                            ? JobTicket.Origin.CHECKPOINT
                            : JobTicket.Origin.STORED_QUEUE);
        }
        writer.scheduleWithFixedDelay(() -> expire(Instant.now()), 0, EXPIRY_PERIOD.toMillis(), TimeUnit.MILLISECONDS);
    }

    public ServerRunner runner() {
        return runner;
    }

    /** The oldest first. */
    public List<TrackedJob> list(Caller caller) {
        return jobs.values().stream()
                .filter(caller::maySee)
                .sorted(Comparator.comparing(job -> job.record().submitted()))
                .toList();
    }

    public int size() {
        return jobs.size();
    }

    /** Those that are queued or running. */
    public List<TrackedJob> openJobs() {
        return open.stream().map(jobs::get).filter(Objects::nonNull).toList();
    }

    /** Another client's job is as unknown as one that does not exist. */
    public Optional<TrackedJob> find(Caller caller, String id) {
        return Optional.ofNullable(jobs.get(id)).filter(caller::maySee);
    }

    /** Returns at once. The job ends when its search is saved, or when the server next starts. */
    public void cancel(TrackedJob job) {
        if (!job.hasEnded()) {
            try {
                job.folder().markCancelled();
            } catch (IOException failure) {
                warn("cannot save that the job " + job.record().id() + " is cancelled: " + failure.getMessage());
            }
            runner.cancel(job.record().id());
        }
    }

    public synchronized void delete(TrackedJob job) throws IOException {
        if (!job.hasEnded()) {
            throw new Rejection(
                    Rejection.Cause.CONFLICT, "the job " + job.record().id() + " has not ended: cancel it first");
        }
        state.delete(job.folder());
        forget(job);
    }

    @Override
    public void published(String id, byte[] news) {
        try {
            Objects.requireNonNull(jobs.get(id)).take(JsonObject.parse(new String(news, US_ASCII)));
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }

    @Override
    public void ended(String id, JobOutcome outcome) {
        writer.execute(() -> {
            open.remove(id);
            JobEnder.end(Objects.requireNonNull(jobs.get(id)), outcome, this::warn);
            String how = outcome instanceof JobOutcome.Failed failed
                    ? "failed: " + failed.reason()
                    : outcome instanceof JobOutcome.Cancelled ? "was cancelled" : "has ended";
            inform("the job " + id + " " + how);
        });
    }

    @Override
    public void event(SolveEvent event) {
        log.accept(event);
    }

    /** Waits for the results that are being written. */
    @Override
    public void close() {
        writer.shutdown();
        try {
            writer.awaitTermination(CLOSING_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException interrupt) {
            Thread.currentThread().interrupt();
        }
    }

    StateFolder state() {
        return state;
    }

    ServerLimits limits() {
        return limits;
    }

    Optional<TrackedJob> submittedWith(String owner, String key) {
        return Optional.ofNullable(byKey.get(new Key(owner, key)));
    }

    void requireRoom() {
        if (open.size() >= limits.openJobs()) {
            throw new Rejection(
                    Rejection.Cause.QUEUE_FULL,
                    "the server's queue is full, with " + limits.openJobs() + " jobs (--max-queue): try again later");
        }
        if (jobs.size() >= ServerLimits.STORED_JOBS) {
            throw new Rejection(
                    Rejection.Cause.NO_SPACE, "the server stores " + jobs.size() + " jobs: delete some first");
        }
    }

    /** Makes a draft a job, unless its key has made one meanwhile, which is then returned. */
    synchronized TrackedJob accept(JobRecord record, JobFolder draft) throws IOException {
        Optional<TrackedJob> earlier = submittedWith(record.owner(), record.key());
        if (earlier.isPresent()) {
            return earlier.get();
        }
        requireRoom();
        TrackedJob job = new TrackedJob(record, state.accept(draft, record.id()));
        inform("accepted the job " + record.id() + " from " + record.owner());
        enter(job, JobTicket.Origin.CLIENT);
        return job;
    }

    private void enter(TrackedJob job, JobTicket.Origin origin) {
        JobRecord record = job.record();
        jobs.put(record.id(), job);
        if (!record.key().isEmpty()) {
            byKey.put(new Key(record.owner(), record.key()), job);
        }
        if (job.hasEnded()) {
            return;
        }
        open.add(record.id());
        try {
            if (job.folder().isCancelled()) {
                ended(record.id(), new JobOutcome.Cancelled());
            } else {
                runner.submit(ticket(record, job.folder(), origin));
            }
        } catch (IllegalArgumentException fromAnotherRelease) {
            ended(record.id(), new JobOutcome.Failed(String.valueOf(fromAnotherRelease.getMessage())));
        }
    }

    private static JobTicket ticket(JobRecord record, JobFolder folder, JobTicket.Origin origin) {
        JobParameters given = JobParameters.parse(record.query());
        if (record.format() == JobFormat.RUN) {
            return new JobTicket.OfTask(
                    record.id(),
                    given.priority(),
                    record.owner() + "\n" + given.campaign(),
                    Math.max(1, given.threads()),
                    given.solver(),
                    () -> Files.readAllBytes(folder.model()));
        }
        int threads = given.threads() == 0 ? JobTicket.NO_LIMIT : given.threads();
        return new JobTicket.OfSolve(
                record.id(), given.priority(), folder.path().toString(), threads, origin);
    }

    private void forget(TrackedJob job) {
        jobs.remove(job.record().id());
        byKey.remove(new Key(job.record().owner(), job.record().key()), job);
    }

    /** Deletes the jobs that have been kept for long enough. */
    void expire(Instant now) {
        for (TrackedJob job : List.copyOf(jobs.values())) {
            try {
                if (job.hasEndedBefore(now.minus(limits.keep()))) {
                    delete(job);
                } else if (job.hasEndedBefore(now.minus(EVENTS_AFTER_THE_END))) {
                    job.forgetEvents();
                }
            } catch (IOException failure) {
                forget(job);
                warn("cannot delete the job " + job.record().id() + ", which has expired: " + failure.getMessage());
            }
        }
    }

    private void inform(String message) {
        log.accept(new SolveEvent(SolveEvent.Kind.WAITING, Server.HOME, message));
    }

    private void warn(String message) {
        log.accept(new SolveEvent(SolveEvent.Kind.CHECKPOINT_FAILED, Server.HOME, message));
    }
}
