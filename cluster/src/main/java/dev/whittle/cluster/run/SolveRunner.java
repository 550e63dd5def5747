package dev.whittle.cluster.run;

import dev.whittle.cluster.coordinator.Job;
import dev.whittle.cluster.job.Ending;
import dev.whittle.cluster.job.Listener;
import dev.whittle.cluster.job.Options;
import dev.whittle.cluster.job.Progress;
import dev.whittle.cluster.job.SolveEvent;
import dev.whittle.cluster.job.SolveFailure;
import dev.whittle.cluster.job.SolveResult;
import dev.whittle.cluster.ledger.Participant;
import dev.whittle.cluster.membership.CallerThread;
import dev.whittle.cluster.membership.Endpoint;
import dev.whittle.cluster.node.Compilation;
import dev.whittle.cluster.node.LocalLimits;
import dev.whittle.cluster.node.Node;
import dev.whittle.cluster.node.ReportPeriods;
import dev.whittle.cluster.node.SolveClock;
import dev.whittle.cluster.node.Worker;
import dev.whittle.cluster.protocol.JobGoal;
import dev.whittle.cluster.protocol.SearchCommand;
import dev.whittle.cluster.protocol.WorkReport;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.presolve.PresolveReport;
import dev.whittle.engine.solve.Problem;
import dev.whittle.engine.work.Settings;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs one solve on the caller's thread. At first it drives the coordinator and the host node by plain calls, while the
 * first worker searches. If the solve has more threads and outlasts its head start, or if it listens for nodes, actors
 * take over the same three objects. The caller's thread then runs the coordinator actor.
 */
public final class SolveRunner implements AutoCloseable {
    private static final long TICK = 100_000_000;

    /** While a solve ends, the node's wait for a worker that is in a long step is to end on time. */
    private static final long ENDING_TICK = 5_000_000;

    private static final long CLOSING_MILLIS = 5_000;

    private final SolveClock clock = new SolveClock();
    private final CallerThread caller = new CallerThread();
    private final Options options;
    private final long deadline;
    private final @Nullable Endpoint endpoint;
    private final Job job;
    private final Compilation compilation;
    private final Node node;
    private final FirstWorker firstWorker;
    private final Participant firstParticipant;
    private final Participant host;

    private volatile @Nullable Takeover takeover;
    private boolean announcedProblem;
    private boolean announcedPresolve;
    private boolean ended;
    private boolean interrupted;

    /** Starts the clock, and reads the checkpoint if there is one. */
    public SolveRunner(Model model, Settings settings, Options options, Listener listener) {
        this.options = options;
        deadline = options.timeLimit() == null ? Long.MAX_VALUE : TimeUnit.NANOSECONDS.convert(options.timeLimit());
        endpoint = options.listening() == null ? null : Endpoint.of(options.listening());
        job = new Job(model, settings, options, listener, clock);
        compilation = new Compilation(job.presolver());
        JobGoal goal = JobGoal.of(job.model(), settings);
        node = new Node(goal, options.threads(), endpoint == null, ReportPeriods.LOCAL_NODE, compilation);

        long solutionsWanted = options.solutionLimit() - job.solutionCount();
        Supplier<Worker> source = () -> {
            boolean isSelfContained = endpoint == null && options.checkpointing() == null;
            Worker worker = isSelfContained ? compilation.newEagerWorker() : compilation.newWorker(0);
            worker.searchAlone(new LocalLimits(solutionsWanted, options.gapLimit(), goal.objective()));
            return worker;
        };
        firstWorker = new FirstWorker(
                source, report -> caller.post(() -> enter(report)), fault -> caller.post(() -> fail(fault)), clock);
        firstParticipant = node.addWorker(firstWorker::send);
        int[] indices = job.coordinator().nextWorkerIndices(options.threads());
        host = job.coordinator()
                .join(SolveEvent.COORDINATOR, indices, command -> node.receive(command, clock.now()), clock.now());
    }

    /** Runs the solve to its end. Call {@link #wake} when it has been cancelled. */
    public SolveResult run(BooleanSupplier cancelled) {
        try (job) {
            try {
                return search(cancelled);
            } catch (OutOfMemoryError exhausted) {
                return abort(new SolveFailure(Node.describe(exhausted), exhausted));
            } catch (SolveFailure fault) {
                return abort(fault);
            }
        } finally {
            stop();
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    public void wake() {
        caller.post(() -> {});
    }

    public Progress progress() {
        return job.progress();
    }

    public @Nullable Problem problem() {
        return compilation.problem();
    }

    /** Ends the sessions with remote nodes. */
    public void dismissNodes() {
        Takeover actors = takeover;
        if (actors != null) {
            actors.dismissNodes();
        }
    }

    /** Waits for the threads, once {@link #run} has returned. Compiling cannot be stopped, so it waits for all of that. */
    @Override
    public void close() {
        dismissNodes();
        firstWorker.awaitEnd(compilation.isDone() ? CLOSING_MILLIS : FirstWorker.FOR_EVER);
        Takeover actors = takeover;
        if (actors != null) {
            actors.close();
        }
    }

    private SolveResult search(BooleanSupplier cancelled) {
        firstWorker.start();
        job.announceResumption();
        if (options.waitFor() > 0) {
            String workers = options.waitFor() + (options.waitFor() == 1 ? " worker" : " workers");
            job.tell(SolveEvent.Kind.WAITING, SolveEvent.COORDINATOR, "waiting for " + workers);
        }
        while (!job.coordinator().isOver(clock.now())) {
            checkLimits(cancelled);
            announceProblem();
            long wait = Math.min(untilActorsStart(), ended ? ENDING_TICK : Math.min(TICK, deadline - clock.now()));
            if (isDirect()) {
                drive();
            }
            try {
                caller.runNext(job.coordinator().isOver(clock.now()) ? 0 : wait);
            } catch (InterruptedException interrupt) {
                interrupted = true;
            }
        }
        announceProblem(); // a quick solve can end within one turn of the loop
        if (compilation.isDeferred()) {
            job.tell(SolveEvent.Kind.PRESOLVED, SolveEvent.COORDINATOR, "the search ended before presolve was due");
        }
        if (compilation.problem() == null && node.failure() instanceof IllegalArgumentException badSettings) {
            throw badSettings;
        }
        return job.conclude(node.failure());
    }

    private boolean isDirect() {
        Takeover actors = takeover;
        return actors == null || !actors.isComplete();
    }

    /** Does without actors what the node's and the coordinator's would do. */
    private void drive() {
        job.tick();
        for (WorkReport report = node.poll(clock.now()); report != null; report = node.poll(clock.now())) {
            job.coordinator().receive(host, report, clock.now());
        }
    }

    private void enter(WorkReport report) {
        if (isDirect()) {
            node.receive(firstParticipant, report, clock.now());
        } else {
            Objects.requireNonNull(takeover).forward(firstParticipant, report);
        }
    }

    /** After a takeover, the first worker's actor fails in its place. */
    private void fail(Throwable fault) {
        if (isDirect()) {
            node.fail(firstParticipant, fault, clock.now());
        }
    }

    private void checkLimits(BooleanSupplier cancelled) {
        interrupted |= Thread.interrupted();
        boolean isCancelled = interrupted || cancelled.getAsBoolean();
        if (!ended && (isCancelled || clock.now() >= deadline)) {
            ended = true;
            Ending reason = isCancelled ? Ending.CANCELLED : Ending.TIME_LIMIT;
            if (isDirect()) {
                job.coordinator().end(reason, clock.now());
            } else {
                Objects.requireNonNull(takeover).end(reason);
            }
        }
    }

    /** Starts the actors if it is time to, and else says how long that is away. */
    private long untilActorsStart() {
        if (takeover != null
                || (endpoint == null
                        && (options.threads() == 1 || job.coordinator().isEnding()))) {
            return Long.MAX_VALUE;
        }
        long left = endpoint == null ? TimeUnit.NANOSECONDS.convert(options.headStart()) - clock.now() : 0;
        if (left <= 0) {
            Takeover actors = new Takeover(job, caller, endpoint, clock);
            takeover = actors;
            actors.start(node, host, firstWorker, firstParticipant, compilation, options.threads());
        }
        return left;
    }

    private void announceProblem() {
        Problem problem = compilation.problem();
        PresolveReport presolve = problem == null ? null : problem.presolved().report();
        if (presolve != null && !announcedPresolve) {
            announcedPresolve = true;
            job.tell(SolveEvent.Kind.PRESOLVED, SolveEvent.COORDINATOR, presolve.summary());
        }
        if (problem != null && !announcedProblem) {
            announcedProblem = true;
            Model model = job.model();
            job.tell(
                    SolveEvent.Kind.COMPILED,
                    SolveEvent.COORDINATOR,
                    "compiled " + model.variableCount() + " variables and "
                            + model.constraints().size() + " constraints; a state takes "
                            + problem.compiled().network().stateBytes() + " bytes");
        }
    }

    /** The workers end first, as the last checkpoint may need their memory. */
    private SolveResult abort(SolveFailure fault) {
        stop();
        if (compilation.isDone()) {
            close();
        }
        return job.abort(fault);
    }

    private void stop() {
        caller.close();
        firstWorker.send(new SearchCommand.Stop());
    }
}
